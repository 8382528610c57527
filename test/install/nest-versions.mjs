// The packages that go with each major version of Nest. Each is taken at its latest release within the range.
import { readFileSync } from 'node:fs';
import semver from 'semver';

const { peerDependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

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
    '@nestjs/graphql@14.2',
    // 14.3.0 calls a method on Fastify that @nestjs/graphql 14.2 lacks.
    '@nestjs/apollo@14.2',
    ...APOLLO_5,
    '@fastify/compress@9',
    '@fastify/multipart@10',
    'reflect-metadata@0.2',
  ],
};

/** From 9.3.7 on, Nest 11's Fastify middleware needs a path-to-regexp that is ESM only, which CommonJS Jest cannot load. */
export const OVERRIDES = { '@nestjs/platform-fastify@11': { '@fastify/middie': '9.3.6' } };

export const NEST_VERSIONS = Object.keys(COMPANIONS).map(Number);

export function packagesOf(version) {
  return [...OWN.map((name) => `@nestjs/${name}@${version}`), ...COMPANIONS[version], ...SHARED];
}

/** By name, the oldest version of each peer that package.json allows. */
export const OLDEST_PEERS = Object.fromEntries(
  Object.entries(peerDependencies).map(([name, range]) => [name, semver.minVersion(range).version]),
);
export const OLDEST_NEST = semver.major(OLDEST_PEERS['@nestjs/core']);

/** Nest's own packages are released together, so those that are not peers get the version of `@nestjs/core`. */
export function oldestPackages() {
  const own = Object.fromEntries(OWN.map((name) => [`@nestjs/${name}`, OLDEST_PEERS['@nestjs/core']]));
  const pinned = { ...own, ...OLDEST_PEERS };
  const others = packagesOf(OLDEST_NEST).filter((spec) => !(spec.slice(0, spec.lastIndexOf('@')) in pinned));
  return [...Object.entries(pinned).map(([name, version]) => `${name}@${version}`), ...others];
}
