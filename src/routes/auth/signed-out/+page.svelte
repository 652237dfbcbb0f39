<script lang="ts">
	import PageTitle from '$lib/ui/PageTitle.svelte';
</script>

<PageTitle title="Signed out" />
<a href="/auth/sign-in" data-sveltekit-reload>Sign in</a>
