<script lang="ts">
	import RefreshCw from '@lucide/svelte/icons/refresh-cw';
	import type { ComponentProps } from 'svelte';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import type Button from '$lib/ui/Button.svelte';
	import { tagService } from './connection.svelte';

	let look: Pick<ComponentProps<typeof Button>, 'variant' | 'size' | 'class'> = $props();

	const action: Action = {
		label: 'Sync now',
		icon: RefreshCw,
		role: 'editor',
		run: () => tagService.sync()
	};
	offerActions(() => [action]);
</script>

<ActionButton {action} busy={tagService.state?.is_syncing} {...look} />
