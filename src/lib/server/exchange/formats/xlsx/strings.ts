import { LONGEST_ROW } from '../table';
import { cellTooLong, type Archive } from './archive';

/** Gathers the runs of a string, leaving out the phonetic guide that Japanese text carries. */
export class RichText {
	#text = '';
	#isPhonetic = false;

	open(name: string): void {
		if (name === 'rPh') this.#isPhonetic = true;
	}

	close(name: string, text: string): void {
		if (name === 'rPh') this.#isPhonetic = false;
		if (name === 't' && !this.#isPhonetic) this.#text += text;
		if (this.#text.length > LONGEST_ROW) throw cellTooLong();
	}

	take(): string {
		const text = this.#text;
		this.#text = '';
		return text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
	}
}

export async function sharedStrings(archive: Archive, path: string): Promise<string[]> {
	const strings: string[] = [];
	const rich = new RichText();
	await archive.read(path, {
		open: (name) => rich.open(name),
		// A copy, because a slice would keep its whole chunk of XML in memory.
		close: (name, text) =>
			name === 'si' ? strings.push(structuredClone(rich.take())) : rich.close(name, text)
	});
	return strings;
}
