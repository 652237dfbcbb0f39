<script lang="ts">
	import RefreshCw from '@lucide/svelte/icons/refresh-cw';
	import type { ComponentProps } from 'svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import type Button from '$lib/ui/Button.svelte';
	import { offerActions } from '../shell/actions.svelte';
	import { tagService } from './connection.svelte';

	let look: Pick<ComponentProps<typeof Button>, 'variant' | 'size' | 'class'> = $props();

	const action = { label: 'Sync now', icon: RefreshCw, run: () => tagService.sync() };
	offerActions(() => [action]);
</script>

<ActionButton {action} busy={tagService.isSyncing} {...look} />
