import { Body, Controller, NotFoundException, Param, Post, Put } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiParam, ApiTags } from '@nestjs/swagger';
import { Integer, Positive, Validated, ValidationException } from 'nestjs-constraints';
import { type Product, ProductRepository } from '../catalog/product.repository.js';
import { Create, ProductDto, Update } from './product.dto.js';

const game = { name: 'Chess trainer', category: 'SOFTWARE', downloadUrl: 'https://example.com/chess' };
const lamp = { id: 1, name: 'Desk lamp', category: 'HOME', weightGrams: 950 };

@ApiTags('Products')
@Controller('api/products')
export class ProductEditingController {
  constructor(private readonly products: ProductRepository) {}

  @Post('catalog')
  @Validated(Create)
  @ApiOperation({ summary: 'Add a product to the catalog: the id is forbidden' })
  @ApiBody({ type: ProductDto, examples: { 'A download': { value: game } } })
  create(@Body() product: ProductDto): Promise<Product> {
    return this.products.add(product);
  }

  @Put(':id')
  @Validated(Update)
  @ApiOperation({ summary: 'Replace a product, with the same class: the id is required' })
  @ApiParam({ name: 'id', example: 1 })
  @ApiBody({ type: ProductDto, examples: { 'A shipped product': { value: lamp } } })
  async replace(@Param('id') @Integer() @Positive() id: number, @Body() product: ProductDto): Promise<Product> {
    if (product.id !== id) throw new ValidationException([{ path: 'id', message: 'must be the id in the path' }]);
    const replaced = await this.products.replace(id, product);
    if (!replaced) throw new NotFoundException(`There is no product ${id}`);
    return replaced;
  }
}
