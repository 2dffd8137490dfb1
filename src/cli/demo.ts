import { packagePath } from '../base/package-root.js';
import { printable } from '../base/text.js';
import type { ConflictEvent, ConflictingWrite, WriteVersion } from '../device/events.js';
import type { EmulatedDevice } from '../emulator/emulated-device.js';
import { createEmulator } from '../create-emulator.js';
import type { Emulator } from '../emulator/emulator.js';

const MODEL_FILE = 'examples/notes/NotesModel.ets';

interface Note {
  readonly title: string;
  readonly text: string;
}

/** What the demo uses of the example's `NotesModel`. */
interface Notes {
  save(title: string, text: string): Promise<void>;
  list(): Promise<Note[]>;
  onArrival(listener: (note: Note) => void): void;
}

interface NotesModule {
  readonly NotesModel: { open(context: object): Promise<Notes> };
}

/** `arkdata demo`. */
export async function demo(): Promise<void> {
  const emulator = await createEmulator({ bundleName: 'com.example.notes', hints: 'silent' });
  try {
    await tellStory(emulator);
  } finally {
    await emulator.close();
  }
}

/** The script says what the devices do. What comes of it is printed from listeners and events. */
async function tellStory(emulator: Emulator): Promise<void> {
  const scene = async (title: string, act: () => Promise<unknown>): Promise<void> => {
    print(`\n${title}`);
    await act();
    await emulator.settled();
  };
  emulator.events$.subscribe((event) => {
    if (event.type === 'conflict') printConflict(event);
    if (event.type === 'device' && event.state.endsWith('line'))
      say(event.device, `is ${event.state}`);
  });

  print(`A phone and a tablet each run ${MODEL_FILE}, and sync over WebSockets.`);
  const phone = await NotesApp.start(await emulator.addDevice({ name: 'phone' }));
  const tablet = await NotesApp.start(await emulator.addDevice({ name: 'tablet' }));
  await emulator.settled();

  await scene('1. They sync.', () => phone.save('Shopping', 'milk'));
  await scene('2. They go apart, and both edit the same note.', async () => {
    await tablet.device.goOffline();
    await phone.save('Shopping', 'milk, eggs');
    await tablet.save('Shopping', 'milk, bread');
  });
  await scene('3. They meet again.', () => tablet.device.goOnline());
  await scene('4. What each device holds now.', async () => {
    await phone.show();
    await tablet.show();
  });
}

class NotesApp {
  private constructor(
    readonly device: EmulatedDevice,
    private readonly notes: Notes,
  ) {}

  static async start(device: EmulatedDevice): Promise<NotesApp> {
    const { NotesModel } = await device.load<NotesModule>(packagePath(MODEL_FILE));
    const notes = await NotesModel.open(device.context);
    notes.onArrival((note) => say(device.name, `receives ${describe(note)}`));
    return new NotesApp(device, notes);
  }

  save(title: string, text: string): Promise<void> {
    say(this.device.name, `saves ${describe({ title, text })}`);
    return this.notes.save(title, text);
  }

  async show(): Promise<void> {
    for (const note of await this.notes.list()) say(this.device.name, `holds ${describe(note)}`);
  }
}

function printConflict({ device, key, winner, loser, versions }: ConflictEvent): void {
  const side = (write: ConflictingWrite, { vector }: WriteVersion): string => {
    const version = Object.entries(vector).map(([name, counter]) => `${name}:${counter}`);
    return `${JSON.stringify(write.value) ?? 'a delete'} from ${write.device}, version {${version.sort().join(', ')}}`;
  };
  const lead = (versions.winner.time - versions.loser.time).toFixed(2);
  say(device, `finds a conflict on ${key}`);
  say(device, `  won:  ${side(winner, versions.winner)}`);
  say(device, `  lost: ${side(loser, versions.loser)}`);
  say(
    device,
    `  why:  neither edit had seen the other, and the ${winner.device}'s was ${lead} ms later`,
  );
}

function describe({ title, text }: Note): string {
  return `${title}: ${JSON.stringify(text)}`;
}

function say(device: string, text: string): void {
  print(`   ${`[${device}]`.padEnd(8)} ${text}`);
}

function print(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}
