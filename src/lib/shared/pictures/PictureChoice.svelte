<!-- @component Offers to load pictures, or to stop. It goes wherever a `Picture` is shown. -->
<script lang="ts">
	import Eye from '@lucide/svelte/icons/eye';
	import EyeOff from '@lucide/svelte/icons/eye-off';
	import type { ClassValue } from 'svelte/elements';
	import Button from '$lib/ui/Button.svelte';
	import { pictures } from './choice.svelte';

	let { class: className }: { class?: ClassValue } = $props();
</script>

<div class={['flex flex-wrap items-center gap-x-3 gap-y-1.5', className]}>
	<Button
		size="sm"
		icon={pictures.areShown ? EyeOff : Eye}
		onclick={() => pictures.choose(!pictures.areShown)}
	>
		{pictures.areShown ? 'Hide pictures' : 'Show pictures'}
	</Button>
	<p class="min-w-40 flex-1 text-muted">
		Pictures load from the sites that host them, which {pictures.areShown ? 'see' : 'will see'} your browser’s
		requests.
	</p>
</div>
