<script lang="ts">
	import LinkSignIn from '$lib/shell/sign-in/LinkSignIn.svelte';
	import { page } from '$app/state';
</script>

<!-- A second link pasted into the same tab changes only the fragment. -->
{#key page.url.hash}<LinkSignIn secret={page.url.hash.slice(1)} />{/key}
