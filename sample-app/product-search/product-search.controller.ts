import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiQuery, ApiTags } from '@nestjs/swagger';
import { type Product, ProductRepository } from '../catalog/product.repository.js';
import { ProductSearchDto } from './product-search.dto.js';

const PAGE_SIZE = 20;

function matches(product: Product, { text, inStock, categories, addedFrom, addedTo }: ProductSearchDto): boolean {
  return (
    (text === undefined || product.name.toLowerCase().includes(text.toLowerCase())) &&
    (inStock === undefined || product.inStock === inStock) &&
    (categories.length === 0 || categories.includes(product.category)) &&
    (addedFrom === undefined || product.addedOn >= addedFrom) &&
    (addedTo === undefined || product.addedOn <= addedTo)
  );
}

@ApiTags('Products')
@Controller('api/products')
export class ProductSearchController {
  constructor(private readonly products: ProductRepository) {}

  @Get()
  @ApiOperation({ summary: 'Search: text from the query becomes numbers, flags, lists and dates' })
  @ApiQuery({ name: 'q', required: false, example: 'lamp' })
  async search(@Query() search: ProductSearchDto): Promise<{ search: ProductSearchDto; products: Product[] }> {
    const found = (await this.products.findAll()).filter((product) => matches(product, search));
    return { search, products: found.slice((search.page - 1) * PAGE_SIZE, search.page * PAGE_SIZE) };
  }
}
