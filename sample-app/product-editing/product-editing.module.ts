import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/catalog.module.js';
import { FreeName } from './free-name.validator.js';
import { ProductEditingController } from './product-editing.controller.js';

@Module({ imports: [CatalogModule], controllers: [ProductEditingController], providers: [FreeName] })
export class ProductEditingModule {}
