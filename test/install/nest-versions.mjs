// The packages that go with each major version of Nest. Each is taken at its latest release within the range.
const OWN = [
  'common',
  'core',
  'microservices',
  'platform-express',
  'platform-fastify',
  'platform-socket.io',
  'platform-ws',
  'testing',
  'websockets',
];
const CLIENTS = ['@grpc/grpc-js@1', '@grpc/proto-loader@0.8', 'socket.io-client@4', 'ws@8'];
const SERVERLESS = ['@codegenie/serverless-express@4', '@fastify/aws-lambda@6', 'serverless-http@4'];
const SHARED = ['class-transformer@0.5', 'class-validator@0.14', 'graphql@16', 'rxjs@7', ...CLIENTS, ...SERVERLESS];
const APOLLO_5 = ['@apollo/server@5', '@as-integrations/express5@1', '@as-integrations/fastify@3'];

const COMPANIONS = {
  10: [
    '@nestjs/swagger@7',
    '@nestjs/graphql@12',
    '@nestjs/apollo@12',
    '@apollo/server@4',
    '@as-integrations/fastify@2',
    '@fastify/compress@7',
    '@fastify/multipart@8',
    'reflect-metadata@0.1',
  ],
  11: [
    '@nestjs/swagger@11',
    '@nestjs/graphql@13',
    '@nestjs/apollo@13',
    ...APOLLO_5,
    '@fastify/compress@8',
    '@fastify/multipart@9',
    'reflect-metadata@0.2',
  ],
  12: [
    '@nestjs/swagger@12',
    '@nestjs/graphql@14',
    '@nestjs/apollo@14',
    ...APOLLO_5,
    '@fastify/compress@9',
    '@fastify/multipart@10',
    'reflect-metadata@0.2',
  ],
};

export const NEST_VERSIONS = Object.keys(COMPANIONS).map(Number);

export function packagesOf(version) {
  return [...OWN.map((name) => `@nestjs/${name}@${version}`), ...COMPANIONS[version], ...SHARED];
}
