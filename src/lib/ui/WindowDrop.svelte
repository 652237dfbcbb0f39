<!-- @component Takes a file dropped anywhere in the window, so that a near miss does not make the browser open it. -->
<script lang="ts">
	interface Props {
		isDragging: boolean;
		onfile: (file: File) => void;
	}

	let { isDragging = $bindable(), onfile }: Props = $props();

	function hover(event: DragEvent): void {
		if (!event.dataTransfer?.types.includes('Files')) return;
		event.preventDefault();
		isDragging = true;
	}

	function drop(event: DragEvent): void {
		isDragging = false;
		const dropped = event.dataTransfer?.files[0];
		if (!dropped) return;
		event.preventDefault();
		onfile(dropped);
	}
</script>

<svelte:window ondragover={hover} ondragleave={() => (isDragging = false)} ondrop={drop} />
