import type { Operation } from './operation';

/** A quiet stream sends a comment this often, so that neither a proxy nor a page gives it up. */
export const HEARTBEAT_MS = 5_000;

type Details = 'kind' | 'summary' | 'created_by' | 'created_by_name' | 'finished_at';

/** The data of an event. Only those who may read the history get the details. */
export type OperationEvent = Pick<Operation, 'id' | 'status'> & Partial<Pick<Operation, Details>>;
