import type { RequestEvent } from '@sveltejs/kit';
import type { z } from 'zod';
import type { Access } from '$lib/contract/me';
import type { Paging, Sort } from '$lib/server/platform/paging';
import type { Reply } from './replies';

/** The names in a route's braces. `{...name}` takes the rest of the path. */
type PathNames<Route> = Route extends `${string}{${infer Name}}${infer Rest}`
	? (Name extends `...${infer Bare}` ? Bare : Name) | PathNames<Rest>
	: never;

/** A request that has been admitted and parsed. */
interface Call<Route, Query, Body, Field extends string> extends Omit<RequestEvent, 'params'> {
	path: Record<PathNames<Route>, string>;
	query: z.output<Query>;
	body: z.output<Body>;
	paging: Paging;
	sorts: Sort<Field>[];
}

interface Definition<Route, Query, Body, Field extends string, Result> {
	summary: string;
	/** `public` needs no sign-in. A handler may ask for more, as each kind of operation does. */
	access: Access | 'public';
	/** It needs a kind of sign-in that has these, and refuses an API key whatever its role. */
	manages?: 'people' | 'keys';
	query?: Query;
	/** A `file` is left for the handler to read. */
	body?: Body;
	/** In place of the usual limit on a JSON body. */
	mostBytes?: number;
	/** What `sort` may name, the default first. */
	sorts?: readonly [Field, ...Field[]];
	reply: Reply<Result>;
	/** It is posted only because of its size, so it is not logged or listed as a change. */
	isRead?: true;
	/** An idle tab calls it, so it does not show that anyone is working. */
	isPolled?: true;
	/** It takes an Idempotency-Key. */
	startsOperation?: true;
	handle(call: Call<Route, Query, Body, Field>): NoInfer<Result | Promise<Result>>;
}

export interface Endpoint<
	Route extends string = string,
	Query = z.ZodObject | undefined,
	Body = z.ZodType | 'file' | undefined,
	Field extends string = string,
	Result = unknown
> extends Definition<Route, Query, Body, Field, Result> {
	method: string;
	path: string;
	/** For the type checker alone: what the browser's client sends and gets. */
	types?: {
		route: Route;
		path: PathNames<Route>;
		query: Query extends z.ZodObject ? keyof Query['shape'] : never;
		body: Body extends 'file' ? Blob : Body extends z.ZodType ? z.input<Body> : never;
		result: Result;
	};
}

/** The router, the access check, OpenAPI and the browser's client all come from this. */
export function endpoint<
	Route extends `${string} /${string}`,
	Result,
	Query extends z.ZodObject | undefined = undefined,
	Body extends z.ZodType | 'file' | undefined = undefined,
	Field extends string = never
>(
	route: Route,
	definition: Definition<Route, Query, Body, Field, Result>
): Endpoint<Route, Query, Body, Field, Result> {
	const [method = '', path = ''] = route.split(' ');
	return { ...definition, method, path };
}
