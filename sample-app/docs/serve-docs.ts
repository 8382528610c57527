import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';

/** Swagger UI at /docs, and its document at /docs-json. Fields and rules come from the DTOs' constraints. */
export function serveDocs(app: INestApplication): void {
  const outline = new DocumentBuilder()
    .setTitle('nestjs-constraints sample app')
    .setDescription('Each route starts with an example that passes. Press "Try it out", break it, and read the reply.')
    .build();
  const document = SwaggerModule.createDocument(app, outline);
  // Without this, the page may ask a public service to check the document.
  SwaggerModule.setup('docs', app, document, { swaggerOptions: { validatorUrl: null } });
}
