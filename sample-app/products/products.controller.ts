import { Body, Controller, Post } from '@nestjs/common';
import { ApiBody, ApiExtraModels, ApiOperation } from '@nestjs/swagger';
import { ProductReference } from '../product-table/product-reference.js';
import { CreateProductRequestDto } from './create-product-request.dto.js';

@ApiExtraModels(ProductReference)
@Controller('api/products')
export class ProductsController {
  @Post()
  @ApiOperation({ summary: 'Name a product in exactly one of three ways' })
  @ApiBody({
    type: CreateProductRequestDto,
    examples: { 'By code': { value: { productCode: 'A1' } }, 'By id': { value: { productId: 7 } } },
  })
  create(@Body() product: CreateProductRequestDto): { status: string; response: { message: string } } {
    const name = product.productId ?? product.productCode ?? product.productIdHash;
    return { status: 'OK', response: { message: `Product created with '${name}'` } };
  }
}
