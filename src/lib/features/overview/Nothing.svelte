<script lang="ts">
	let { text }: { text: string } = $props();
</script>

<p class="m-auto px-6 pt-4 pb-8 text-center text-balance text-muted">{text}</p>
