<script lang="ts" module>
	const TONES = {
		neutral: 'bg-canvas',
		warning: 'border-warning/25 bg-warning-soft',
		danger: 'border-danger/25 bg-danger-soft'
	};
</script>

<script lang="ts">
	import type { Snippet } from 'svelte';

	let { tone = 'neutral', children }: { tone?: keyof typeof TONES; children: Snippet } = $props();
</script>

<div
	role={tone === 'danger' ? 'alert' : undefined}
	class={['flex flex-col gap-1.5 rounded-lg border px-3.5 py-2.5 wrap-anywhere', TONES[tone]]}
>
	{@render children()}
</div>
