export enum Status {
  WANTED = 'wanted',
  BOUGHT = 'bought',
}

/** One addition to the list. */
export interface Amount {
  name: string;
  quantity: number;
}

export interface Item {
  name: string;
  quantity: number;
  status: Status;
}
