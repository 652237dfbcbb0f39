import { DEFAULT_POLICY, type Policy } from '$lib/contract/policy';
import { readDecisions } from '$lib/server/engine/changes/decisions';
import type { Scope } from '$lib/server/platform/database';

export const POLICY = 'policy';

export async function readPolicy(scope: Scope): Promise<Policy> {
	return asPolicy((await readDecisions(scope, [POLICY])).get(POLICY));
}

export function asPolicy(decision: unknown): Policy {
	return { ...DEFAULT_POLICY, ...(decision as Policy | undefined) };
}
