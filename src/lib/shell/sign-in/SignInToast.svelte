<script lang="ts">
	import LogIn from '@lucide/svelte/icons/log-in';
	import Button from '$lib/ui/Button.svelte';
	import Toast from '$lib/ui/Toast.svelte';

	let { href, keepsPage }: { href: string; keepsPage: boolean } = $props();
</script>

<Toast icon={LogIn} iconClass="text-accent-ink" message="Your sign-in has ended">
	{#if keepsPage}
		<p class="text-muted">What you entered is not saved yet. Sign in, then come back to finish.</p>
		<Button size="sm" variant="primary" onclick={() => window.open(href, '_blank', 'noopener')}>
			Sign in in a new tab
		</Button>
	{:else}
		<Button size="sm" variant="primary" {href} data-sveltekit-reload>Sign in</Button>
	{/if}
</Toast>
