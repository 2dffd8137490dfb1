import type { Device } from '../../device/device.js';
import type { Context } from '../../system/ability/base-context.js';
import { actionEnded } from '../../system/user-action.js';
import { LocalStorage } from '../state/local-storage.js';
import type { UIContext } from '../../system/arkui/ui-context.js';
import type { Pages } from '../../system/arkui/ui-gate.js';
import type { WindowStage } from '../../system/arkui/window-stage.js';
import type { ScreenNode } from '../screen-node.js';
import { fieldsOf } from '../tree/description.js';
import { Element } from '../tree/element.js';
import { nodesOf } from '../tree/snapshot.js';
import { explainStale } from '../tree/stale.js';
import { Updates } from '../tree/updates.js';
import { restoreStack, saveStacks } from './navigation-stacks.js';
import { Overlays } from './overlays.js';
import { PageStack } from './page-stack.js';
import { Prompts } from './prompts.js';
import { Router } from './router.js';
import { Sight } from './sight.js';
import { UserInput } from './user-input.js';
import { type WindowCalls, windowCalls } from './window-calls.js';

/** The pages of one ability, and what lies over them. */
export class PageWindow implements Pages {
  readonly root: Element;
  readonly updates: Updates;
  readonly overlays = new Overlays();
  readonly sight: Sight;
  readonly stack: PageStack;
  readonly input = new UserInput(this);
  readonly calls: { router: Router; promptAction: Prompts; UIContext: WindowCalls };
  /** Once the device has switched off, no code of the app runs. */
  isOff = false;
  #focused: Element | undefined;

  constructor(
    device: Device,
    host: Context,
    private readonly stage: WindowStage,
  ) {
    this.updates = new Updates(device);
    this.sight = new Sight(this);
    this.root = new Element(undefined, { device, window: this, storage: new LocalStorage() }, '');
    this.root.type = 'Screen';
    this.stack = new PageStack(this.root);
    const moduleName = String(fieldsOf(fieldsOf(host).abilityInfo).moduleName);
    this.calls = {
      router: new Router(device, moduleName, this.stack),
      promptAction: new Prompts(this.root),
      UIContext: windowCalls(this.root),
    };
    this.root.onDispose(device.host.settled.listen(() => this.explainStale()));
    this.root.onDispose(actionEnded.listen((of) => of === device.host && this.explainStale()));
    this.root.onDispose(
      device.switchingOff.listen(() => {
        this.isOff = true;
        this.destroy();
      }),
    );
  }

  get uiContext(): UIContext {
    return this.stage.getMainWindowSync().getUIContext();
  }

  /** The page in front, then what lies over it. */
  get layers(): Element[] {
    const page = this.stack.front?.element;
    return [...(page ? [page] : []), ...this.overlays.shownOver(page)];
  }

  async load(path: string, saved: unknown): Promise<void> {
    const { router } = this.calls;
    const { stack } = this;
    const wanted = Array.isArray(saved) ? saved.map(fieldsOf) : [{ url: path }];
    await router.inTurn(async () => {
      const { storage } = this.stage;
      stack.sharedStorage = storage instanceof LocalStorage ? storage : undefined;
      let replaced = stack.pages;
      for (const { url, params } of wanted) {
        const found = router.findAny(String(url));
        if (typeof found === 'string') throw new Error(found);
        await stack.push({ url: found[0], params }, found[1], replaced);
        replaced = [];
      }
    });
  }

  save(): unknown {
    return this.stack.pages.map(({ url, params }) => ({ url, params }));
  }

  saveStacks(): string[] {
    return saveStacks(this.stack.front?.element);
  }

  restoreStack(index: number, saved: string): void {
    restoreStack(this.stack.front?.element, index, saved);
  }

  setVisible(isVisible: boolean): void {
    this.stack.setVisible(isVisible);
    this.updates.schedule();
  }

  destroy(): void {
    this.overlays.closeAll();
    this.root.dispose();
    this.stack.pages = [];
    this.updates.stop();
  }

  nodes(): ScreenNode[] {
    return this.layers.flatMap(nodesOf);
  }

  explainStale(): void {
    if (this.updates.isPending) return;
    for (const layer of this.layers)
      for (const element of layer.downwards(true)) explainStale(element);
  }

  /** With nothing, it only takes the focus away. */
  focus(field?: Element): void {
    const before = this.#focused;
    if (before === field) return;
    this.#focused = field;
    if (before?.isDisposed === false) {
      before.fire('onEditChange', false);
      before.fire('onBlur');
    }
    field?.fire('onFocus');
    field?.fire('onEditChange', true);
  }
}
