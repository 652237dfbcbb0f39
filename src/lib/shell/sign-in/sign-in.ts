import type { Reply } from '$lib/contract/envelope';
import { toast } from 'svelte-sonner';
import { me, SIGNED_IN_AGAIN } from '$lib/shared/account/account';
import { api, call, withParams } from '$lib/shared/api/client';
import { failureOf, showFailure } from '$lib/shared/failures/failures';
import { queryClient } from '$lib/shared/query-client';
import { changedDrafts, drafts } from '$lib/ui/drafts.svelte';
import SignInToast from './SignInToast.svelte';

const TOAST_ID = 'sign-in ended';
const LEFT_AT = 'left to sign in at';
/** A sign-in that ends again this soon would end every time, so the user decides what comes next. */
const LOOP_MS = 15_000;

let isLeaving = false;
let hasEnded = false;

function holdsWork(): boolean {
	return changedDrafts().length > 0 || document.querySelector('[role=dialog] form') !== null;
}

function claimDeparture(): boolean {
	try {
		if (Date.now() - Number(sessionStorage.getItem(LEFT_AT)) < LOOP_MS) return false;
		sessionStorage.setItem(LEFT_AT, `${Date.now()}`);
		return true;
	} catch {
		// With storage blocked, a loop could not be noticed.
		return false;
	}
}

function leaveFor(address: string): void {
	isLeaving = true;
	drafts.clear();
	location.replace(address);
}

/** Goes to sign in and back, unless that would lose work. True when the page is being left. */
export function signInAgain(): boolean {
	if (isLeaving) return true;
	const { pathname, search, hash } = location;
	const href = withParams('/auth/sign-in', { return_to: pathname + search + hash });
	const keepsPage = holdsWork();
	if (!keepsPage && claimDeparture()) leaveFor(href);
	else {
		hasEnded = true;
		toast.custom(SignInToast, {
			id: TOAST_ID,
			componentProps: { href, keepsPage },
			duration: Infinity,
			important: true
		});
	}
	return isLeaving;
}

/** Tabs share one sign-in, so another may have renewed it, or signed in as someone else. */
export async function catchUpWithOtherTabs(): Promise<void> {
	const now = await api('GET /api/me').catch(() => null);
	if (!now) return;
	if (now.id !== me().id || now.tenant_id !== me().tenant_id) {
		// One person's edits must not be saved under another's name.
		drafts.clear();
		return location.reload();
	}
	// The pages on offer were chosen for the old role.
	if (`${now.roles}` !== `${me().roles}` && !holdsWork()) return location.reload();
	if (!hasEnded) return;
	hasEnded = false;
	toast.dismiss(TOAST_ID);
	dispatchEvent(new Event(SIGNED_IN_AGAIN));
	await queryClient.invalidateQueries();
}

export async function signOut(): Promise<void> {
	try {
		// A poll that is refused meanwhile must not start a new sign-in.
		isLeaving = true;
		leaveFor((await call<Reply<{ url: string }>>('POST /auth/sign-out')).data.url);
	} catch (error) {
		isLeaving = false;
		showFailure(failureOf(error), signOut);
	}
}
