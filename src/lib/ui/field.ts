import { getContext } from 'svelte';

export const FIELD = Symbol('field');

/** The attributes that tie a control to the label, hint and error of the `Field` around it. */
export function fieldAttributes(): () => object {
	return getContext(FIELD) ?? (() => ({}));
}
