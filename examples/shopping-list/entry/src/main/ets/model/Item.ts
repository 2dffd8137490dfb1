export enum Status {
  WANTED = 'wanted',
  BOUGHT = 'bought',
}

export interface Item {
  name: string;
  quantity: number;
  status: Status;
}
