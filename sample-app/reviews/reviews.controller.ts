import { Body, Controller, Post, UseInterceptors } from '@nestjs/common';
import { AnyFilesInterceptor } from '@nestjs/platform-express';
import { ApiOperation } from '@nestjs/swagger';
import { ReviewDto } from './review.dto.js';

@Controller('api/reviews')
export class ReviewsController {
  @Post()
  @ApiOperation({ summary: 'Files beside fields, each judged by its first bytes' })
  // Rules run once a file has arrived, so it is the parser that stops a huge one.
  @UseInterceptors(AnyFilesInterceptor({ limits: { fileSize: 5_000_000, files: 5 } }))
  create(@Body() review: ReviewDto): ReviewDto {
    return review;
  }
}
