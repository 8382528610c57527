import { Module } from '@nestjs/common';
import { ValidationModule } from 'nestjs-constraints';
import { AccountsModule } from './accounts/accounts.module.js';
import { BookingsModule } from './bookings/bookings.module.js';
import { ConfigModule } from './config/config.module.js';
import { ContactsModule } from './contacts/contacts.module.js';
import { CustomersModule } from './customers/customers.module.js';
import { HomeController } from './docs/home.controller.js';
import { InvoicesModule } from './invoices/invoices.module.js';
import { messages } from './messages.js';
import { OrdersModule } from './orders/orders.module.js';
import { PaymentsModule } from './payments/payments.module.js';
import { ProductEditingModule } from './product-editing/product-editing.module.js';
import { ProductSearchModule } from './product-search/product-search.module.js';
import { ProductsModule } from './products/products.module.js';
import { ReviewsModule } from './reviews/reviews.module.js';
import { SignUpModule } from './sign-up/sign-up.module.js';
import { UserUpdateModule } from './user-update/user-update.module.js';

@Module({
  imports: [
    ValidationModule.forRoot({
      strict: true,
      messages,
      resolveGroups: (request) => request.user?.roles ?? [],
    }),
    ConfigModule,
    ProductsModule,
    CustomersModule,
    OrdersModule,
    BookingsModule,
    SignUpModule,
    UserUpdateModule,
    ContactsModule,
    PaymentsModule,
    ProductSearchModule,
    ProductEditingModule,
    ReviewsModule,
    AccountsModule,
    InvoicesModule,
  ],
  controllers: [HomeController],
})
export class AppModule {}
