<!-- @component Restores the library to the playhead's moment. -->
<script lang="ts">
	import History from '@lucide/svelte/icons/history';
	import { onDestroy } from 'svelte';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import RewindDialog from '../../history/RewindDialog.svelte';
	import type { Player } from '../playback/player.svelte';
	import { iso } from '../time';

	let { player, onrestored }: { player: Player; onrestored: () => void } = $props();

	let to = $state<string>();
	// A large restore can end after the page has been left.
	let isShown = true;
	onDestroy(() => (isShown = false));

	const action: Action = {
		label: 'Restore to this moment',
		icon: History,
		role: 'administrator',
		run() {
			player.pause();
			to = iso(player.position);
		}
	};
	offerActions(() => [action]);
</script>

<ActionButton compact {action} />
{#if to}
	<RewindDialog {to} onclose={() => (to = undefined)} ondone={() => isShown && onrestored()} />
{/if}
