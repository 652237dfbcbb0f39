import type { Failure } from './envelope';
import type { TagRef } from './tag';

/** A tag in the TAG service that the catalogue cannot follow exactly. */
export interface TagServiceProblem {
	/**
	 * `twin`: it differs from another only by case or spacing, and both lead to one tag here.
	 * `name_differs`: its name there is one that the tag here could not take.
	 * `invalid_name`: its name breaks the name rules, so it is left out.
	 */
	kind: 'twin' | 'name_differs' | 'invalid_name';
	/** Its id and text in the service. */
	shared: TagRef;
	tag: TagRef | null;
}

export interface TagServiceState {
	/** Null until the service has been tried. */
	is_reachable: boolean | null;
	is_syncing: boolean;
	synced_at: string | null;
	/** Why the last sync failed. */
	error: Failure | null;
	shared_count: number;
	/** Active, ordinary tags that the service does not have. */
	unpublished_count: number;
	problem_count: number;
	/** The first hundred. */
	problems: TagServiceProblem[];
}

/** `GET /api/tag-service`, and the answer to `POST /api/tag-service/sync`. */
export type TagServiceStatus =
	{ is_configured: false } | ({ is_configured: true } & TagServiceState);
