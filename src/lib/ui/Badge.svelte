<script lang="ts" module>
	const TONES = {
		neutral: 'bg-subtle text-muted',
		accent: 'bg-accent-soft text-accent-ink',
		success: 'bg-success-soft text-success',
		warning: 'bg-warning-soft text-warning',
		danger: 'bg-danger-soft text-danger'
	};

	export type Tone = keyof typeof TONES;
</script>

<script lang="ts">
	import type { Snippet } from 'svelte';

	let { tone = 'neutral', children }: { tone?: Tone; children: Snippet } = $props();
</script>

<span
	class={[
		'inline-flex h-5 shrink-0 items-center gap-1 rounded px-1.5 text-xs font-medium whitespace-nowrap tabular-nums',
		TONES[tone]
	]}
>
	{@render children()}
</span>
