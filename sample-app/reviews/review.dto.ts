import { ApiProperty } from '@nestjs/swagger';
import { Each, FileSize, FileType, Integer, Length, NotNull, Range, Size, Upload, Valid } from 'nestjs-constraints';

export class ReviewDto {
  @NotNull()
  @Integer()
  @Range({ min: 1, max: 5 })
  @ApiProperty({ example: 5 })
  stars!: number;

  @Size({ max: 3 })
  @Each(Length({ max: 10 }))
  @ApiProperty({ example: ['sturdy', 'bright'] })
  tags: string[] = [];

  @NotNull()
  @FileSize({ max: 2_000_000 })
  @FileType(['image/png', 'image/jpeg'])
  photo!: Upload;

  @Size({ max: 2 })
  @Each(FileType(['application/pdf']))
  @Valid(() => [Upload])
  receipts: Upload[] = [];
}
