import { AppErrors } from '../../device/app-errors.js';
import { LocalStorage } from '../state/local-storage.js';
import type { UIContext } from '../../system/arkui/ui-context.js';
import { isInert } from '../../system/stand-ins/inert.js';
import {
  afterThisBuild,
  asOwner,
  builder,
  buildInto,
  nextChild,
  stopBuilding,
  under,
} from '../tree/building.js';
import { Description, fieldsOf } from '../tree/description.js';
import { catchUp, type Element } from '../tree/element.js';
import { applyCommon, describe, type Statement } from '../tree/nodes.js';
import { type Field, takeBuilders } from './by-reference.js';
import { Instance, instanceOf, membersOf } from './instance.js';
import { followsParent } from './members.js';

export type StructClass = new () => Struct;

/** Gives the struct that is being constructed its state, before its initialisers run. */
let adopt: ((struct: Struct) => void) | undefined;

/** The base of every compiled struct. */
export class Struct {
  constructor() {
    if (!adopt) {
      throw new TypeError(`${new.target.name} is a component: use it in a build(), without "new".`);
    }
    adopt(this);
    adopt = undefined;
  }

  getUIContext(): UIContext {
    return elementOf(this).scope.window.uiContext;
  }

  getUniqueId(): number {
    return elementOf(this).handle;
  }

  getDialogController(): object | undefined {
    const dialog = nearest(this, 'Dialog');
    return dialog && { close: () => dialog.dispose() };
  }

  queryRouterPageInfo(): object | undefined {
    const { stack } = elementOf(this).scope.window;
    const above = [...elementOf(this).upwards()];
    const page = stack.pages.find(({ element }) => element && above.includes(element));
    return page && stack.infoOf(page);
  }

  queryNavigationInfo(): unknown {
    return nearest(this, 'Navigation')?.behaviour.info?.();
  }

  queryNavDestinationInfo(): unknown {
    return nearest(this, 'NavDestination')?.behaviour.info?.();
  }
}

const elementOf = (struct: Struct): Element => instanceOf(struct)!.element;

function nearest(struct: Struct, type: string): Element | undefined {
  return [...elementOf(struct).upwards()].find((element) => element.type === type);
}

/** What `Card({ … })` evaluates to. */
export class StructCall {
  constructor(
    readonly Class: StructClass,
    readonly params: object = {},
    readonly storage?: unknown,
  ) {}
}

/** The compiled form of `struct`: a class that can be called. */
export function struct(Class: StructClass): StructClass {
  return new Proxy(Class, {
    apply: (_, __, [params, storage]) => new StructCall(Class, fieldsOf(params), storage),
  });
}

/** The first of two arguments. A struct follows its fields, and a builder gets them as they are now. */
export function paramsFor(callee: unknown, params: object): object {
  return typeof callee === 'function' && callee.prototype instanceof Struct
    ? params
    : { ...params };
}

/**
 * A statement that calls the app's own code. Only running it tells a struct from a builder.
 * `self` is the statement's `this`: as on a device, that struct is the parent of what is made,
 * wherever it ends up on the screen.
 */
export function use(name: string, place: string, statement: Statement, self?: object): Element {
  const element = nextChild(place);
  const storage = instanceOf(self)?.element.scope.storage;
  if (storage) element.scope = { ...element.scope, owner: self, storage };
  let instance: Instance | undefined;
  let isFirst = true;
  let builders: Field[] = [];
  const read = (): [unknown, Map<string, unknown>] => {
    const description = new Description();
    const create = (result: unknown): object => {
      stopBuilding();
      builders = takeBuilders();
      return description.create([result]);
    };
    under(element, () => statement(create));
    const [result] = description.args.splice(0);
    // Attributes need a node to be on, and so does a component of a package that is missing.
    element.isSkipped = isInert(result);
    if (element.isSkipped && /^[A-Z]/.test(name)) element.type = name;
    else if (description.attributes.size > 0) element.type = '__Common__';
    describe(element, description);
    return [
      result,
      result instanceof StructCall ? followedParams(result) : new Map<string, unknown>(),
    ];
  };
  const stop = element.scope.window.updates.keepFresh(element, read, ([result, followed]) => {
    if (instance) instance.follow(followed);
    else if (result instanceof StructCall) instance = construct(element, result, followed);
    else if (isFirst) buildContent(element, element.isSkipped ? builders : []);
    applyCommon(element, isFirst);
    isFirst = false;
  });
  // A builder has run, and what it was given by value is never read again.
  if (!instance && !isFirst) stop();
  return element;
}

/** The call of a `@Builder`. What it makes belongs to the struct that is its `this`, if one is. */
export function builderOf(body: () => void, self?: object): unknown {
  const scope = instanceOf(self)?.element.scope;
  return builder(scope ? () => asOwner(self!, scope.storage, body) : body);
}

/** A component of a missing package shows what the app gave it to show, unless that needs data. */
function buildContent(element: Element, builders: Field[]): void {
  const given = builders.map(([read]) => read());
  for (const content of [...given, element.description!.children]) {
    if (typeof content === 'function' && content.length === 0) buildInto(element, content);
  }
}

function followedParams({ Class, params }: StructCall): Map<string, unknown> {
  const members = [...membersOf(Class.prototype as object)];
  const names = members.filter(([name, kinds]) => name in params && followsParent(kinds));
  return new Map(names.map(([name]) => [name, Reflect.get(params, name)]));
}

function construct(host: Element, call: StructCall, followed: Map<string, unknown>): Instance {
  const element = host.append();
  const { dialog, storage } = element.scope;
  let instance!: Instance;
  adopt = (owner) => {
    const own = call.storage instanceof LocalStorage ? call.storage : storage;
    element.scope = { ...element.scope, owner, storage: own, dialog: undefined };
    instance = new Instance(owner, element, call.params, followed);
  };
  const struct = new call.Class();
  instance.finish();
  const members = [...membersOf(call.Class.prototype as object)];
  const assign = (kind: string, value: unknown): void => {
    const [name] = members.find(([, decorators]) => decorators.has(kind)) ?? [];
    if (name && value) Reflect.set(struct, name, value);
  };
  assign('BuilderParam', trailingBuilder(host));
  assign('Controller', dialog);

  const run = (method: string): void => {
    catchUp();
    element.call(Reflect.get(struct, method));
    catchUp();
  };
  afterThisBuild(() => {
    if (element.isDisposed) return;
    element.onDispose(() => run('aboutToDisappear'));
    run('aboutToAppear');
    buildInto(element, Reflect.get(struct, 'build'));
    run('onDidBuild');
  });
  return instance;
}

/** The block in `Card() { … }`. It belongs to the struct that wrote it, and not to the card. */
function trailingBuilder({ description, place, scope }: Element): (() => unknown) | undefined {
  const block = description?.children;
  if (!block) return undefined;
  return () =>
    builder(() => {
      const slot = nextChild(place);
      slot.scope = scope;
      under(slot, block);
    });
}

/** Makes a page's struct, and builds it. */
export function mountStruct(host: Element, call: StructCall): object | undefined {
  const errors = host.scope.device.service(AppErrors);
  return errors.guard(() => construct(host, call, new Map()).struct);
}
