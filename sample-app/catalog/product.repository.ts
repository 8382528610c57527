import { Injectable } from '@nestjs/common';

export enum Category {
  BOOKS = 'BOOKS',
  HOME = 'HOME',
  SOFTWARE = 'SOFTWARE',
}

export interface Product {
  id: number;
  name: string;
  category: Category;
  inStock: boolean;
  addedOn: Date;
  weightGrams?: number | null;
  downloadUrl?: string | null;
}

/** Stands for a database, and starts with three products. */
@Injectable()
export class ProductRepository {
  private readonly products: Product[] = [
    {
      id: 1,
      name: 'Desk lamp',
      category: Category.HOME,
      inStock: true,
      addedOn: new Date('2026-01-10'),
      weightGrams: 900,
    },
    {
      id: 2,
      name: 'Road atlas',
      category: Category.BOOKS,
      inStock: false,
      addedOn: new Date('2026-02-10'),
      weightGrams: 600,
    },
    {
      id: 3,
      name: 'Photo editor',
      category: Category.SOFTWARE,
      inStock: true,
      addedOn: new Date('2026-03-10'),
      downloadUrl: 'https://example.com/editor',
    },
  ];

  async findAll(): Promise<readonly Product[]> {
    return this.products;
  }

  async findByName(name: string): Promise<Product | undefined> {
    return this.products.find((product) => product.name === name);
  }

  async add(details: Omit<Product, 'id' | 'addedOn'>): Promise<Product> {
    const product = { ...details, id: this.products.length + 1, addedOn: new Date() };
    this.products.push(product);
    return product;
  }

  /** Gives `undefined` if there is no such product. */
  async replace(id: number, details: Omit<Product, 'id' | 'addedOn'>): Promise<Product | undefined> {
    const index = this.products.findIndex((product) => product.id === id);
    const stored = this.products[index];
    return stored && (this.products[index] = { ...details, id, addedOn: stored.addedOn });
  }
}
