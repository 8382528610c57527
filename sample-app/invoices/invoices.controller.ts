import {
  Body,
  ConflictException,
  Controller,
  Get,
  HttpCode,
  NotFoundException,
  Param,
  Patch,
  Post,
  Req,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiBody, ApiHeader, ApiOperation, ApiParam } from '@nestjs/swagger';
import { AllOf, Integer, PatchOf, Range, Returns } from 'nestjs-constraints';
import { ApiKeyGuard, DEMO_CALLERS } from '../auth/api-key.guard.js';
import { type AppRequest, callerOf } from '../auth/caller.js';
import { type ImportReport, InvoiceImporter } from './invoice-importer.js';
import { CreateInvoiceDto, ImportInvoicesDto, InvoiceDto, MAX_INTEGER, UpdateInvoiceDto } from './invoice.dto.js';
import { type Invoice, InvoiceRepository } from './invoice.repository.js';
import { StoredInvoice } from './stored-invoice.loader.js';

const Id = AllOf([Integer(), Range({ min: 1, max: MAX_INTEGER })]);

const example = {
  number: 'A-2',
  billTo: 'Corner Shop',
  issuedOn: '2030-04-01',
  dueOn: '2030-05-01',
  totalCents: 70_000,
  costCents: 45_000,
};

@Controller('api/invoices')
@UseGuards(ApiKeyGuard)
@ApiHeader({
  name: 'x-api-key',
  required: true,
  schema: { type: 'string', enum: [...DEMO_CALLERS.keys()], example: 'acme-admin' },
})
export class InvoicesController {
  constructor(
    private readonly invoices: InvoiceRepository,
    private readonly importer: InvoiceImporter,
  ) {}

  @Post()
  @Returns(() => InvoiceDto)
  @ApiOperation({ summary: "Only an admin sets the cost, and the caller's plan limits the total" })
  @ApiBody({ type: CreateInvoiceDto, examples: { 'With its cost': { value: example } } })
  async create(@Req() request: AppRequest, @Body() invoice: CreateInvoiceDto): Promise<Invoice> {
    const [saved] = await this.invoices.addAll(callerOf(request).tenant, [invoice]);
    if (!saved) throw new ConflictException('The number was taken in the meantime');
    return saved;
  }

  @Get(':id')
  @Returns(() => InvoiceDto)
  @ApiOperation({ summary: 'Only an admin sees the cost' })
  @ApiParam({ name: 'id', example: 1 })
  async find(@Req() request: AppRequest, @Param('id') @Id id: number): Promise<Invoice> {
    const invoice = await this.invoices.find(callerOf(request).tenant, id);
    if (!invoice) throw new NotFoundException();
    return invoice;
  }

  @Patch(':id')
  @Returns(() => InvoiceDto)
  @ApiOperation({ summary: 'A date that is sent alone is checked against the stored one' })
  @ApiParam({ name: 'id', example: 1 })
  @ApiBody({ type: UpdateInvoiceDto, examples: { 'More time to pay': { value: { dueOn: '2030-03-15' } } } })
  async update(
    @Req() request: AppRequest,
    @Param('id') @Id id: number,
    @Body() @PatchOf(StoredInvoice) changes: UpdateInvoiceDto,
  ): Promise<Invoice> {
    const invoice = await this.invoices.update(callerOf(request).tenant, id, changes);
    if (!invoice) throw new NotFoundException();
    return invoice;
  }

  @Post('import')
  @HttpCode(200)
  @ApiOperation({
    summary: 'Saves the good rows of a CSV file, and reports the others by line',
    description: 'The header is `number,billTo,issuedOn,dueOn,totalCents`. An admin may add `costCents`.',
  })
  @UseInterceptors(FileInterceptor('file', { limits: { fileSize: 1_000_000 } }))
  import(@Req() request: AppRequest, @Body() { file }: ImportInvoicesDto): Promise<ImportReport> {
    return this.importer.import(file, request);
  }
}
