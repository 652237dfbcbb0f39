/** An equirectangular view: its centre in degrees, and pixels to a degree along each axis. */
export interface Camera {
	x: number;
	y: number;
	scaleX: number;
	scaleY: number;
}

export interface Size {
	width: number;
	height: number;
}

const FILL = 0.85;
/** About a kilometre, so that a lone point has some surroundings. */
const LEAST_DEGREES = 0.01;

export function fitting(
	west: number,
	south: number,
	east: number,
	north: number,
	size: Size
): Camera {
	const y = (south + north) / 2;
	const narrowing = Math.max(0.1, Math.cos((y * Math.PI) / 180));
	const across = Math.max(east - west, LEAST_DEGREES) * narrowing;
	const scaleY =
		FILL * Math.min(size.width / across, size.height / Math.max(north - south, LEAST_DEGREES));
	return { x: (west + east) / 2, y, scaleX: scaleY * narrowing, scaleY };
}

export function zoomed(camera: Camera, factor: number): Camera {
	return { ...camera, scaleX: camera.scaleX * factor, scaleY: camera.scaleY * factor };
}

/** Moves the view right and down by so many pixels. */
export function panned(camera: Camera, right: number, down: number): Camera {
	return { ...camera, x: camera.x + right / camera.scaleX, y: camera.y - down / camera.scaleY };
}

export function leftOf(longitude: number, camera: Camera, size: Size): number {
	return Math.round((longitude - camera.x) * camera.scaleX + size.width / 2);
}

export function topOf(latitude: number, camera: Camera, size: Size): number {
	return Math.round((camera.y - latitude) * camera.scaleY + size.height / 2);
}

/** Round degrees along one axis, at least 90 pixels apart. */
export function gridLines(centre: number, scale: number, pixels: number): number[] {
	const magnitude = 10 ** Math.floor(Math.log10(90 / scale));
	const step = magnitude * ([1, 2, 5].find((times) => times * magnitude * scale >= 90) ?? 10);
	const first = Math.ceil((centre - pixels / 2 / scale) / step);
	return Array.from({ length: Math.ceil(pixels / scale / step) }, (_, index) =>
		Number(((first + index) * step).toPrecision(10))
	);
}
