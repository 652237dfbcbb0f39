type Position = [longitude: number, latitude: number];

export interface Shape {
	/** The middle of its bounds, and how far they reach from there, in degrees. */
	x: number;
	y: number;
	reachX: number;
	reachY: number;
	/** Absent from a single point, of which there may be very many. */
	parts?: { kind: 'point' | 'line' | 'area'; positions: Position[] }[];
}

type Parts = NonNullable<Shape['parts']>;

interface GeoJson {
	type?: string;
	coordinates?: unknown;
	geometry?: GeoJson;
	geometries?: GeoJson[];
	features?: GeoJson[];
}

function isPosition(value: unknown): value is Position {
	return Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
}

function runsOf(coordinates: unknown): Position[][] {
	if (!Array.isArray(coordinates)) return [];
	if (isPosition(coordinates)) return [[coordinates]];
	return isPosition(coordinates[0])
		? [coordinates.filter(isPosition)]
		: coordinates.flatMap(runsOf);
}

function partsOf(node?: GeoJson): Parts {
	if (!node) return [];
	if (!node.coordinates)
		return (node.features ?? node.geometries ?? [node.geometry]).flatMap(partsOf);
	const kind = node.type?.endsWith('Polygon')
		? 'area'
		: node.type?.endsWith('LineString')
			? 'line'
			: 'point';
	return runsOf(node.coordinates).map((positions) => ({ kind, positions }));
}

/** Null for anything that is not GeoJSON, as text or as an object. */
export function shapeOf(geojson: unknown): Shape | null {
	let parts: Parts;
	try {
		parts = partsOf(typeof geojson === 'string' ? JSON.parse(geojson) : geojson);
	} catch {
		return null;
	}
	let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
	for (const { positions } of parts) {
		for (const [x, y] of positions) {
			west = Math.min(west, x);
			east = Math.max(east, x);
			south = Math.min(south, y);
			north = Math.max(north, y);
		}
	}
	if (parts.length === 0) return null;
	const [reachX, reachY] = [(east - west) / 2, (north - south) / 2];
	return {
		x: west + reachX,
		y: south + reachY,
		reachX,
		reachY,
		parts: reachX + reachY > 0 ? parts : undefined
	};
}
