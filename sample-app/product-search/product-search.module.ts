import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/catalog.module.js';
import { ProductSearchController } from './product-search.controller.js';

@Module({ imports: [CatalogModule], controllers: [ProductSearchController] })
export class ProductSearchModule {}
