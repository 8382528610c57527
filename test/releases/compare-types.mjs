// Walks a released type and today's side by side, and lists what is not plain growth. Assignability will not do: it lets
// an optional member vanish and a method's parameter narrow, and it refuses two copies of one conditional type.
import ts from 'typescript';
import { newDeclarationsIn, readDefinition, textOf } from './definition.mjs';
import {
  alternativesOf,
  areNamedAlike,
  hasModifier,
  hasShape,
  isComputed,
  isHidden,
  isOptional,
  isOwn,
  membersOf,
  nameOf,
  parametersOf,
  symbolOf,
  typeParametersOf,
} from './type-parts.mjs';

/** How values of a type travel. What a program gives may widen, what it gets may narrow, and neither holds for both. */
const GIVEN = 'given';
const GOT = 'got';
const BOTH = 'both';
const REVERSED = { [GIVEN]: GOT, [GOT]: GIVEN, [BOTH]: BOTH };

/** A generic type can unfold for ever, with new arguments each time. */
const MAX_UNFOLDINGS = 5;
const IN_FULL =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.InTypeAlias |
  ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const placeOf = (owner, flow) => ({ owner, path: owner, flow });
const inside = (place, step, flow = place.flow) => ({ owner: place.owner, path: place.path + step, flow });
const change = ({ owner, path }, text) => [{ owner, text: `${path} ${text}` }];
const fewest = (lists) => lists.toSorted((first, second) => first.length - second.length)[0];

/** The changes of one export, each as `{ owner, text }`. The owner is the named type or the export that holds it. */
export function compareExport(checker, name, before, after) {
  const comparison = new Comparison(checker);
  const place = placeOf(name, GOT);
  if (before.flags & ts.SymbolFlags.Value) {
    const isAbstract = (symbol) => hasModifier(symbol.valueDeclaration, ts.ModifierFlags.Abstract);
    if (isAbstract(after) && !isAbstract(before)) return change(place, 'is now abstract');
    const changes = comparison.types(checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), place);
    if (!(before.flags & ts.SymbolFlags.Type)) return changes;
    return [...changes, ...comparison.declarations(before, after, GIVEN)];
  }
  // A program may write a value of any exported type, but the callable ones are what the package's functions return.
  const isCallable = checker.getDeclaredTypeOfSymbol(before).getCallSignatures().length > 0;
  return comparison.declarations(before, after, isCallable ? GOT : GIVEN);
}

class Comparison {
  #checker;
  #open = [];
  #declarations = new Map();
  /** Today's type parameter for each released one. */
  #counterparts = new Map();

  constructor(checker) {
    this.#checker = checker;
  }

  /** Two named types, whatever their arguments are. */
  declarations(before, after, flow) {
    const checker = this.#checker;
    if (!this.#declarations.has(before)) this.#declarations.set(before, []);
    const known = this.#declarations.get(before).find((each) => each.after === after && each.flow === flow);
    if (known) return known.changes;
    const result = { after, flow, changes: [] };
    this.#declarations.get(before).push(result);

    const place = placeOf(nameOf(before), flow);
    const [old, now] = [before, after].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    const [oldNode, nowNode] = [before, after].map((symbol) => symbol.declarations[0].type);
    result.changes = [
      ...this.#typeParameters(typeParametersOf(checker, before), typeParametersOf(checker, after), place, GIVEN),
      ...(isComputed(old) && oldNode && nowNode
        ? this.#definitions(oldNode, nowNode, place)
        : this.types(old, now, place)),
    ];
    return result.changes;
  }

  types(before, after, outer) {
    if (before === after) return [];
    if (before.isTypeParameter() && after.isTypeParameter() && this.#counterparts.get(before.symbol) === after.symbol)
      return [];
    const place = this.#placeIn(before, after, outer);
    const open = this.#open.filter((each) => each.flow === place.flow);
    if (open.some((each) => each.before === before && each.after === after)) return [];
    if (
      before.symbol &&
      open.filter((each) => each.before.symbol === before.symbol && isOwn(before.symbol)).length >= MAX_UNFOLDINGS
    )
      return [];
    this.#open.push({ before, after, flow: place.flow });
    const changes = this.#byKind(before, after, place) ?? this.#replaced(before, after, place);
    this.#open.pop();
    return changes;
  }

  /** A named type owns its changes unless they may come from its arguments. Only the package makes a class's instances. */
  #placeIn(before, after, outer) {
    const symbol = symbolOf(before);
    if (!isOwn(symbol)) return outer;
    const flow = symbol.flags & ts.SymbolFlags.Class ? GOT : outer.flow;
    const isOwner = !symbol.declarations[0].typeParameters && areNamedAlike(symbol, symbolOf(after));
    return isOwner ? placeOf(nameOf(symbol), flow) : { ...outer, flow };
  }

  #textOf(type) {
    return this.#checker.typeToString(type, undefined, IN_FULL);
  }

  #replaced(before, after, place) {
    return change(place, `was ${this.#textOf(before)}, and is ${this.#textOf(after)}`);
  }

  /** Gives nothing if the types are too unlike to be compared part by part. */
  #byKind(before, after, place) {
    const checker = this.#checker;
    const both = (test) => test(before) && test(after);
    const bothAre = (flags) => both((type) => type.flags & flags);
    const exactly = { ...place, flow: BOTH };

    if ((before.flags | after.flags) & ts.TypeFlags.Any) return undefined;
    if (place.flow === GIVEN && after.flags & ts.TypeFlags.Unknown) return [];
    if (before.isUnion() || after.isUnion()) return this.#unions(before, after, place);
    if (both(isComputed)) return this.#computed(before, after, place);
    if (both(hasShape)) return this.#shapes(before, after, place);
    if (bothAre(ts.TypeFlags.Intersection)) return this.#pairs(before.types, after.types, place);
    if (bothAre(ts.TypeFlags.Index)) return this.types(before.type, after.type, exactly);
    if (bothAre(ts.TypeFlags.Substitution)) return this.types(before.baseType, after.baseType, place);
    if (bothAre(ts.TypeFlags.IndexedAccess)) {
      return this.#pairs([before.objectType, before.indexType], [after.objectType, after.indexType], exactly);
    }
    if (bothAre(ts.TypeFlags.TemplateLiteral) && String(before.texts) === String(after.texts)) {
      return this.#pairs(before.types, after.types, place);
    }
    if (both((type) => type.objectFlags & ts.ObjectFlags.Reference) && this.#isSameContainer(before, after, place)) {
      return this.#pairs(checker.getTypeArguments(before), checker.getTypeArguments(after), place);
    }
    const isWider = place.flow === GOT || checker.isTypeAssignableTo(before, after);
    const isNarrower = place.flow === GIVEN || checker.isTypeAssignableTo(after, before);
    return isWider && isNarrower ? [] : undefined;
  }

  #isSameContainer(before, after, { flow }) {
    const checker = this.#checker;
    if (before.target === after.target) return true;
    if (checker.isArrayType(before) && checker.isArrayType(after)) {
      return flow === (after.symbol.name === 'ReadonlyArray' ? GIVEN : GOT);
    }
    const layoutOf = ({ target }) => String([target.readonly, target.elementFlags]);
    return checker.isTupleType(before) && checker.isTupleType(after) && layoutOf(before) === layoutOf(after);
  }

  #pairs(before, after, place) {
    if (before.length !== after.length) return undefined;
    return before.flatMap((type, index) => this.types(type, after[index], place));
  }

  #unions(before, after, place) {
    const [old, now] = [before, after].map(alternativesOf);
    const table = old.map((first) => now.map((second) => this.types(first, second, place)));
    const lacking = (lists) => lists.every((changes) => changes.length > 0);
    const lost = [...old.keys()].filter((row) => lacking(table[row]));
    const gained = [...now.keys()].filter((column) => lacking(table.map((row) => row[column])));
    if ((place.flow === GOT || lost.length === 0) && (place.flow === GIVEN || gained.length === 0)) return [];

    // Alternatives that changed within are told by that change, which belongs to the type that holds it.
    const hasParts = (type) => type.flags & (ts.TypeFlags.StructuredType | ts.TypeFlags.Conditional);
    const [lostTypes, gainedTypes] = [lost.map((row) => old[row]), gained.map((column) => now[column])];
    if (lost.length !== gained.length || ![...lostTypes, ...gainedTypes].every(hasParts)) {
      const list = (types) =>
        types
          .map((type) => this.#textOf(type))
          .sort()
          .join(' | ') || 'nothing';
      return change(place, `has lost ${list(lostTypes)}, and gained ${list(gainedTypes)}`);
    }
    return lost.flatMap((row) => {
      const namesakes = gained.filter((column) => areNamedAlike(symbolOf(old[row]), symbolOf(now[column])));
      return fewest((namesakes.length > 0 ? namesakes : gained).map((column) => table[row][column]));
    });
  }

  #shapes(before, after, place) {
    const checker = this.#checker;
    const [old, now] = [before, after].map((type) => membersOf(checker, type));
    const isClass = after.symbol?.flags & ts.SymbolFlags.Class;
    const required = [...now.values()].filter((member) => !old.has(member.name) && !isOptional(member) && !isClass);
    return [
      ...[...old.values()].flatMap((member) => this.#members(member, now.get(member.name), place)),
      ...required.flatMap((member) => change(this.#placeOfMember(member, place), 'is new, and required')),
      ...checker.getIndexInfosOfType(before).flatMap(({ keyType, type }) => {
        const index = checker.getIndexInfosOfType(after).find((info) => info.keyType === keyType);
        return index ? this.types(type, index.type, inside(place, '[key]')) : change(place, 'no longer takes any key');
      }),
      ...this.#overloads(before.getCallSignatures(), after.getCallSignatures(), place),
      ...this.#overloads(before.getConstructSignatures(), after.getConstructSignatures(), place),
    ];
  }

  #placeOfMember(member, place) {
    const name = member.declarations?.[0]?.parent.name;
    const holder = name && this.#checker.getSymbolAtLocation(name);
    return inside(isOwn(holder) ? placeOf(nameOf(holder), place.flow) : place, `.${member.name}`);
  }

  #members(before, after, outer) {
    const checker = this.#checker;
    const place = this.#placeOfMember(before, outer);
    if (!after) return change(place, 'is gone');
    if (isOptional(before) && !isOptional(after) && place.flow !== GOT) return change(place, 'is now required');
    if (!isOptional(before) && isOptional(after) && place.flow !== GIVEN) return change(place, 'is now optional');
    const isReadonly = (member) => hasModifier(member.valueDeclaration, ts.ModifierFlags.Readonly);
    if (isReadonly(after) && !isReadonly(before)) return change(place, 'is now readonly');
    const type = checker.getTypeOfSymbol(before);
    const isAsDeclared = before.valueDeclaration && checker.getTypeAtLocation(before.valueDeclaration) === type;
    return this.types(type, checker.getTypeOfSymbol(after), isAsDeclared ? place : inside(outer, `.${before.name}`));
  }

  #overloads(before, after, place) {
    const [old, now] = [before, after].map((all) => all.filter(({ declaration }) => !isHidden(declaration)));
    return old.flatMap((signature, index) => {
      // Among added overloads, one with fewer parameters is not what a signature has become, however few its differences.
      const hasAsMany = (other, list) => (other[list]?.length ?? 0) >= (signature[list]?.length ?? 0);
      const asLong = now.filter((other) => hasAsMany(other, 'parameters') && hasAsMany(other, 'typeParameters'));
      const candidates = now.length > old.length && asLong.length > 0 ? asLong : now;
      const lists = candidates.map((other) => this.#signatures(signature, other, place));
      const nearest = fewest(lists) ?? change(place, 'can no longer be called');
      return nearest.length > 0 && old.length === now.length ? lists[index] : nearest;
    });
  }

  #signatures(before, after, place) {
    const [old, now] = [before, after].map((signature) => parametersOf(this.#checker, signature));
    const parameter = (index) => inside(place, `(parameter ${index + 1})`, REVERSED[place.flow]);
    return [
      ...this.#typeParameters(before.typeParameters ?? [], after.typeParameters ?? [], place, BOTH),
      ...old.flatMap(({ type, isRest }, index) =>
        now[index]?.isRest === isRest
          ? this.types(type, now[index].type, parameter(index))
          : change(parameter(index), 'is gone'),
      ),
      // A program's callback need not take all that it is passed.
      ...now.flatMap(({ isRequired }, index) =>
        isRequired && !old[index]?.isRequired && place.flow !== GIVEN
          ? change(parameter(index), 'is now required')
          : [],
      ),
      ...this.types(before.getReturnType(), after.getReturnType(), inside(place, '()')),
    ];
  }

  #typeParameters(before, after, outer, flowOfDefaults) {
    const checker = this.#checker;
    before.forEach((parameter, index) => this.#counterparts.set(parameter.symbol, after[index]?.symbol));
    const placeAt = (index, flow) => inside(outer, `<type parameter ${index + 1}>`, flow);
    const boundOf = ({ symbol }) => {
      const { constraint } = symbol.declarations[0];
      return constraint ? checker.getTypeFromTypeNode(constraint) : checker.getUnknownType();
    };
    const isConst = ({ symbol }) => hasModifier(symbol.declarations[0], ts.ModifierFlags.Const);
    const kept = before.flatMap((old, index) => {
      const now = after[index];
      if (!now) return change(placeAt(index), 'is gone');
      if (isConst(old) !== isConst(now))
        return change(placeAt(index), isConst(now) ? 'is now const' : 'is no longer const');
      if (old.getDefault() && !now.getDefault()) return change(placeAt(index), 'has lost its default');
      return [
        ...this.types(boundOf(old), boundOf(now), placeAt(index, GIVEN)),
        ...(old.getDefault() ? this.types(old.getDefault(), now.getDefault(), placeAt(index, flowOfDefaults)) : []),
      ];
    });
    const isDemanded = (parameter, index) => before.length > 0 && index >= before.length && !parameter.getDefault();
    return [
      ...kept,
      ...after.flatMap((now, index) => (isDemanded(now, index) ? change(placeAt(index), 'is new, and required') : [])),
    ];
  }

  #computed(before, after, place) {
    const [old, now] = [before, after].map((type) => type.aliasSymbol);
    if (!old && !now) return this.#unnamed(before, after, place);
    if (!old || !now || (old !== now && !(isOwn(old) && isOwn(now)))) return undefined;
    const given = this.#pairs(before.aliasTypeArguments ?? [], after.aliasTypeArguments ?? [], {
      ...place,
      flow: BOTH,
    });
    return [
      ...(given ?? this.#replaced(before, after, place)),
      ...(old === now ? [] : this.declarations(old, now, place.flow)),
    ];
  }

  /** The compiler does not show the arguments of a computed type that has no name, but for those that it tests. */
  #unnamed(before, after, place) {
    const [old, now] = [before, after].map((type) => type.root?.node ?? type.symbol.declarations[0]);
    const changes = this.#definitions(old, now, place);
    if (!before.root || !after.root) return changes;
    before.root.inferTypeParameters?.forEach(({ symbol }, index) => {
      this.#counterparts.set(symbol, after.root.inferTypeParameters?.[index]?.symbol);
    });
    const tested = [before, after].map((type) => [type.checkType, type.extendsType]);
    return [...changes, ...this.#pairs(...tested, { ...place, flow: BOTH })];
  }

  #definitions(before, after, place) {
    const [old, now] = [before, after].map((node) => readDefinition(this.#checker, node));
    const follow = ({ symbol, isResult }, other) =>
      this.declarations(symbol, other.symbol, isResult ? place.flow : BOTH);
    if (old.form === now.form) return old.mentions.flatMap((mention, index) => follow(mention, now.mentions[index]));

    // The types that only the new definition uses have no released copy, so they are part of this change.
    const known = new Set(old.mentions.map(({ symbol }) => nameOf(symbol)));
    const texts = [after, ...newDeclarationsIn(this.#checker, after, known)].map(textOf);
    return [
      ...change(place, `was ${textOf(before)}, and is ${texts.join(' with ')}`),
      ...old.mentions.flatMap((mention) => {
        const other = now.mentions.find(({ symbol }) => nameOf(symbol) === nameOf(mention.symbol));
        return other ? follow(mention, other) : [];
      }),
    ];
  }
}
