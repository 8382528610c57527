import type { ParameterDeclaration, PropertyDeclaration } from 'typescript';

export type FieldNode = PropertyDeclaration | ParameterDeclaration;
