/** Gives zeroed arrays in the same memory each time. New ones cost megabytes for each answer, and full collections. */
export function reused<Numbers extends Int32Array | Uint8Array | Float32Array>(
	Kind: new (length: number) => Numbers
): (length: number) => Numbers {
	let room = new Kind(0);
	return (length) => {
		if (length > room.length) room = new Kind(Math.ceil(length * 1.1));
		return room.subarray(0, length).fill(0) as Numbers;
	};
}
