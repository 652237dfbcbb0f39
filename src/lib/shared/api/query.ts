import {
	createQuery,
	type CreateQueryOptions,
	type CreateQueryResult
} from '@tanstack/svelte-query';
import { api, type CallOptions, type OptionsFor, type Result, type Route } from './client';

export type ApiQuery<R extends Route> = CreateQueryResult<Result<R>>;

type Settings<Data> = Omit<CreateQueryOptions<Data>, 'queryKey' | 'queryFn'> & {
	/** Keeps this answer apart from others to the same request. */
	variant?: unknown;
};

/** A key starts with the route's first word, such as `tags`, so that all of those can be refreshed together. */
export function keyOf(route: Route): unknown[] {
	return [route.split('/')[2], route];
}

/** Reads an endpoint, and reads it again whenever the request changes. */
export function apiQuery<R extends Route>(
	route: R,
	options: () => OptionsFor<R> & Settings<Result<R>> = () => ({}) as never
): ApiQuery<R> {
	return createQuery(() => {
		const { path, params, body, variant, ...settings } = options() as CallOptions &
			Settings<Result<R>>;
		const request = { path, params, body };
		return {
			queryKey: [...keyOf(route), request, variant],
			queryFn: ({ signal }) => api(route, ...([{ ...request, signal }] as never)),
			...settings
		};
	});
}
