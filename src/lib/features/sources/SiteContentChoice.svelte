<script lang="ts">
	import Checkbox from '$lib/ui/Checkbox.svelte';

	let { checked = $bindable() }: { checked: boolean } = $props();
</script>

<div>
	<Checkbox bind:checked>Bring in descriptions and pictures</Checkbox>
	<p class="pl-5.5 text-xs text-muted">
		Each post’s excerpt, or else its text, and its featured image. They are never pushed.
	</p>
</div>
