<!-- @component Where a link leads. Only the button spends it, because chat tools open links too. -->
<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import Link from '@lucide/svelte/icons/link';
	import LogIn from '@lucide/svelte/icons/log-in';
	import { onMount } from 'svelte';
	import type { Invitee } from '$lib/contract/accounts';
	import type { Failure } from '$lib/contract/envelope';
	import { ROLE_NAMES } from '$lib/shared/account/wording';
	import { api } from '$lib/shared/api/client';
	import { failureOf } from '$lib/shared/failures/failures';
	import Button from '$lib/ui/Button.svelte';
	import Doorway from './Doorway.svelte';

	let { secret }: { secret: string } = $props();

	let invitee = $state.raw<Invitee>();
	let failure = $state.raw<Failure>();
	let isLeaving = $state(false);

	async function read(): Promise<void> {
		try {
			invitee = await api('POST /api/links/read', { body: { secret } });
			failure = undefined;
		} catch (error) {
			failure = failureOf(error);
		}
	}

	async function accept(): Promise<void> {
		try {
			await api('POST /api/links/accept', { body: { secret } });
			isLeaving = true;
			location.replace('/aoh');
		} catch (error) {
			failure = failureOf(error);
		}
	}

	onMount(read);
</script>

{#if failure}
	<Doorway
		icon={CircleAlert}
		title="This link did not sign you in"
		description={failure.userMessage}
		correlationId={failure.correlationId}
	>
		{#if failure.isRetryable}
			<Button variant="primary" onclick={read}>Try again</Button>
		{:else}
			<Button href="/aoh" data-sveltekit-reload>I am already signed in</Button>
		{/if}
	</Doorway>
{:else if invitee}
	<Doorway
		icon={LogIn}
		title="Sign in as {invitee.name}"
		description="Your role is {ROLE_NAMES[
			invitee.role
		]}. This link works once, so use it in the browser that you will work in. For another device, ask an administrator for another link."
	>
		<Button variant="primary" busy={isLeaving} onclick={accept}>Sign in</Button>
	</Doorway>
{:else}
	<Doorway icon={Link} title="Checking your link…" />
{/if}
