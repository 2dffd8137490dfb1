import type { ResourceTable } from './resource-table.js';

/** What the files of a DevEco project say. Every path is absolute. */
export interface Project {
  readonly root: string;
  /** Undefined for a module that lies in no project. */
  readonly bundleName: string | undefined;
  readonly versionCode: number;
  readonly versionName: string;
  readonly vendor: string;
  /** As written, such as `$string:app_name`. */
  readonly label: string | undefined;
  /** The API version that the app targets, such as 12. */
  readonly targetApi: number | undefined;
  /** Libraries and test modules too. Test modules come last. */
  readonly modules: readonly ProjectModule[];
  /** The module that the home screen starts. */
  readonly mainModule: ProjectModule;
  readonly resources: ResourceTable;
  /** Whether a module or an installed package lists it under `requestPermissions`. */
  readonly declares: (permission: string, withTests: boolean) => boolean;
}

export interface ProjectModule {
  readonly name: string;
  /** `entry`, `feature`, `har` or `shared`. */
  readonly type: string;
  /** The folder with its `oh-package.json5`. A test module shares that of the module it tests. */
  readonly folder: string;
  /** The folder with `module.json5`, `ets` and `resources`: `src/main`, or `src/ohosTest`. */
  readonly sourceFolder: string;
  readonly isTest: boolean;
  readonly abilities: readonly ProjectAbility[];
  readonly mainAbility: ProjectAbility | undefined;
  /** The file of its AbilityStage. */
  readonly stageFile: string | undefined;
  readonly startupTasks: readonly ProjectStartupTask[];
  /** What `loadContent` and `router` can open. */
  readonly pages: readonly ProjectPage[];
  /** What a `NavPathStack` can open by name. */
  readonly routes: readonly ProjectRoute[];
  /** The names under `requestPermissions`. */
  readonly permissions: readonly string[];
}

/** A source file that a configuration file names. */
export interface DeclaredFile {
  /** Throws a `LoadError` with the line that names the file, if there is no such file. */
  readonly file: string;
}

export interface ProjectAbility extends DeclaredFile {
  readonly name: string;
  readonly exported: boolean;
  /** `singleton`, `multiton` or `specified`. */
  readonly launchType: string;
  readonly continuable: boolean;
  /** Whether its `continueType` asks for the target to start before the data is there. */
  readonly startsEarly: boolean;
  readonly label: string | undefined;
  readonly skills: readonly { readonly actions: string[]; readonly entities: string[] }[];
}

export interface ProjectStartupTask extends DeclaredFile {
  readonly name: string;
  readonly dependencies: readonly string[];
  /** False for one that only `startupManager` starts. */
  readonly isAutomatic: boolean;
}

export interface ProjectPage extends DeclaredFile {
  /** Such as `pages/Index`. */
  readonly name: string;
}

export interface ProjectRoute extends DeclaredFile {
  readonly name: string;
  readonly buildFunction: string;
  readonly data: Readonly<Record<string, unknown>>;
}
