<script lang="ts">
	import '../app.css';
	import { QueryClientProvider } from '@tanstack/svelte-query';
	import { queryClient } from '$lib/features/api/queries';
	import Shell from '$lib/features/shell/Shell.svelte';
	import type { LayoutProps } from './$types';

	let { children }: LayoutProps = $props();
</script>

<QueryClientProvider client={queryClient}>
	<Shell>{@render children()}</Shell>
</QueryClientProvider>
