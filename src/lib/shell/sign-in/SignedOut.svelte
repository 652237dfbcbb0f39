<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import Link from '@lucide/svelte/icons/link';
	import LogOut from '@lucide/svelte/icons/log-out';
	import { withParams } from '$lib/shared/api/client';
	import { urlState } from '$lib/shared/navigation/url-state';
	import Button from '$lib/ui/Button.svelte';
	import Doorway from './Doorway.svelte';

	const OUTCOMES = [
		{
			code: '',
			icon: LogOut,
			title: 'You are signed out',
			description: 'You can close this tab, or sign in again.',
			next: 'Sign in'
		},
		{
			code: 'SIGN_IN_FAILED',
			title: 'The sign-in was not completed',
			description: 'It was cancelled or took too long, or this browser is blocking cookies.'
		},
		{
			code: 'SIGN_IN_UNAVAILABLE',
			title: 'The sign-in service is not answering',
			description: 'Nothing is wrong with your account. Try again in a moment.'
		},
		{
			code: 'NO_TENANT',
			title: 'Your account is not in a tenant',
			description: 'Ask whoever manages your organisation’s accounts to add you to one.',
			next: 'Use another account',
			// The provider would otherwise sign the same account straight back in.
			prompt: 'login'
		}
	];
	const OTHER: (typeof OUTCOMES)[number] = {
		code: 'other',
		title: 'You could not be signed in',
		description: 'Something went wrong. Try again in a moment.'
	};

	const {
		icon = CircleAlert,
		title,
		description,
		next = 'Try again',
		prompt
	} = $derived(OUTCOMES.find(({ code }) => code === urlState.get('error')) ?? OTHER);
	// Anyone can write this address, so none of its own words reach the page.
	const correlationId = $derived(/^[\da-f-]{36}$/i.exec(urlState.get('reference'))?.[0]);
</script>

{#if urlState.get('needs') === 'link'}
	<Doorway
		icon={Link}
		title="You need a link to sign in"
		description="Ask one of your team’s administrators for a link, and open it in this browser. If no administrator can sign in, whoever runs Tagwright can print one with “tagwright invite”."
	>
		<Button href="/aoh" data-sveltekit-reload>I have signed in</Button>
	</Doorway>
{:else}
	<Doorway {icon} {title} {description} {correlationId}>
		<Button variant="primary" href={withParams('/auth/sign-in', { prompt })} data-sveltekit-reload>
			{next}
		</Button>
	</Doorway>
{/if}
