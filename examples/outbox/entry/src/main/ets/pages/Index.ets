import { preferences } from '@kit.ArkData';
import { connection } from '@kit.NetworkKit';
import { logIn, post, savedToken } from '../Server';

@Entry
@Component
struct Index {
  private store = preferences.getPreferencesSync(getContext(this), { name: 'outbox' });
  private network = connection.createNetConnection();
  private isSending = false;
  @State waiting: string[] = this.store.getSync('waiting', []) as string[];
  @State isLoggedIn: boolean = savedToken() !== '';
  @State problem: string = '';
  @State text: string = '';

  aboutToAppear(): void {
    // It also fires once at the start, for what an earlier run left waiting.
    this.network.on('netAvailable', () => this.sendWaiting());
    this.network.register(() => {});
  }

  aboutToDisappear(): void {
    this.network.unregister(() => {});
  }

  keep(waiting: string[]): void {
    this.waiting = waiting;
    this.store.putSync('waiting', waiting);
    this.store.flushSync();
  }

  async sendWaiting(): Promise<void> {
    if (this.isSending) return;
    this.isSending = true;
    try {
      while (this.waiting.length > 0) {
        await post('/notes', this.waiting[0]);
        this.keep(this.waiting.slice(1));
      }
    } catch {
      // They stay in the outbox until the network is back.
    }
    this.isSending = false;
  }

  async submit(): Promise<void> {
    const text = this.text;
    this.text = '';
    if (this.isLoggedIn) {
      this.keep([...this.waiting, text]);
      return this.sendWaiting();
    }
    try {
      await logIn(text);
      this.isLoggedIn = true;
    } catch (error) {
      this.problem = error.message;
    }
  }

  build() {
    Column({ space: 12 }) {
      TextInput({ placeholder: this.isLoggedIn ? 'Note' : 'Password', text: $$this.text })
      Button(this.isLoggedIn ? 'Send' : 'Log in').onClick(() => this.submit())
      Text(this.isLoggedIn ? `${this.waiting.length} waiting` : this.problem)
    }
    .padding(16)
  }
}
