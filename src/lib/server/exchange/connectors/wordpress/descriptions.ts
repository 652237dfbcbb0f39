const KEPT_ELEMENT =
	/<\/?(a|abbr|b|blockquote|cite|code|del|em|i|q|s|strike|strong)>|<a href="(https?:\/)?\/[^"<>]*"( title="[^"<>]*")?>/g;
const KEPT_ENTITY = /&(amp|lt|gt|quot|nbsp|#0\d\d|#[1-9]\d{2,});/g;

/**
 * Whether a tag's description is known to pass unchanged through WordPress's filter, which runs on
 * each save of the tag, for every account. SEO plugins let richer HTML past it.
 */
export function survivesSanitizer(description: string): boolean {
	return !/[<>&]/.test(description.replace(KEPT_ENTITY, '').replace(KEPT_ELEMENT, ''));
}
