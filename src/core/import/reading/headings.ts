// What a column's heading says of it.

export const RETURN_WORDS =
  /%|return|\bret\b|\bchange|\bchg|per ?cent|\bpct|\brf\b|risk.?free|bill|cash|inflation|rendite|rendement|rendimiento|tuotto|avkastning/i;
export const PERCENT_WORDS = /%|per ?cent|\bpct\b|prozent|prosent/i;
/** In lower case, since BP is a company and BPS a book value. */
export const BASIS_POINT_WORDS = /\bbps\b|\(bp\)|[Bb]asis [Pp]oints/;
export const LOGARITHM_WORDS = /\b(?:log|ln)[ .-]?ret|logarithmic ret|continuously compounded/i;
/** Of returns that each cover many rows. */
export const RUNNING_WORDS =
  /\bcum|\b[QY]TD\b|to.date|since (?:inception|launch)|trailing|rolling|annuali[sz]ed|\b\d+.?(?:[my]|yrs?|years?|months?) (?:total )?(?:ret|perf)/i;
/** Only a price has these. */
export const QUOTE_WORDS =
  /price|\bcum|growth of|exchange|close|\b(?:open|high|low|last|nav)\b|kurs|cours|precio|prezzo|hinta/i;
/** A day's figures for anything that is quoted, a yield included. */
export const TRADING_DAY_WORDS = /close|\b(?:open|high|low|last)\b/i;
/** Figures about an investment, which cannot themselves be held. */
export const FUNDAMENTAL_WORDS =
  /^(?:real |nominal )?(?:dividends?|earnings|EPS|DPS)(?: per share| [DE])?$|\bP\/?[EB](?:10)?\b|\bCAPE\b|\bratio\b|scaled earnings/i;
/** Most often a price has these, but so may an interest rate. */
export const LEVEL_WORDS = /\b(?:level|index|value)\b/i;

export const CASH_WORDS = /\brf\b|risk.?free|bills?\b|\bcash\b/i;
export const INFLATION_WORDS =
  /\binfl|\b(?:CPI|RPI|HICP|HVPI|VPI|IPCA?\b|PCEPI)|(?:consumer|retail) price|cost of living|verbraucherpreis|teuerung|deflator/i;
/** Of returns or prices that have had inflation taken off. */
export const REAL_WORDS = /\breal\b(?! ?(?:estate|assets?))|(?:inflation|CPI).adjusted|after inflation/i;

const BENCHMARKS =
  /\b(?:SONIA|SOFR|EONIA|E?STR|SARON|TONAR?|CORRA|EFFR|DFF|SELIC|stir|ltrate|IU[DM][A-Z]{4,5}|[A-Z]{1,3}IBOR\w*)\b|\b(?:DGS|GS|DTB|TB)\d|\bIRLT|\bIR3T|fed(?:eral)? ?funds|^\d\d? (?:Mo|Yr)$/;
const RATE_NAMES =
  /(?<!high.?)yield|(?<!fixed )interest|overnight|constant maturity|\b(?:bank|base|policy|official|target|deposit|savings|repo|discount|prime|lending|mortgage|swap|market|call|short|long|term|refinancing) rate/;
const FOREIGN_RATE_NAMES =
  /zins|umlaufrendite|taux d.int|inter[eé]s\b|tasso|juros|ränta|\brente\b|korko|ставка|金利|利率|금리/;
export const RATE_WORDS = new RegExp(
  [BENCHMARKS, RATE_NAMES, FOREIGN_RATE_NAMES].map(({ source }) => source).join('|'),
  'i',
);
/** Often a rate's name, but a fund may have it too. */
export const RATE_HINTS =
  /\b(?:YTM|APY|AER|OCR|BBSW|MRO|repo|coupon|spread|D?AAA|D?BAA|[DM]PRIME|TNX|IRX|FVX|TYX|bunds?)\b|\b(?:MORTGAGE|DFII)\d|MTD156N|per annum/i;
/** A term such as 10Y. In a title it is as often the span of the data. */
export const TERM_WORDS = /\b(?:[A-Z]{2})?\d\d?[ -]?(?:[my]|mo|yr|years?|months?)\b/i;
/** Beside a rate's name, these make it a fund, a return, or the index that compounds the rate. */
export const NOT_A_RATE =
  /return|\b(?:ret|TR|fund|ETF|NAV|price)\b|(?:compounded|SOFR|SONIA|STR|SARON) index|exchange rate|\bFX\b/i;
export const YEARLY_WORDS = /per annum|\bp\. ?a\b|\bannual|\byoy\b|\by\/y\b|year.(?:on|over).year|12.month/i;

const AMOUNTS_TRADED =
  /(?:^|[^a-z])(?:volumes?|volumen|volumi|wolumen|volym|handelsvolumen|omsättning|aantal|échangés|deals|TNA|turnover|umsatz|stück(?:zahl)?|anzahl|qty|quantity|trades|transactions|traded|outstanding|shrout|open ?int\w*|market cap\w*|mkt ?cap|net assets|AUM|fund size)(?![a-z])|(?:number|no\.?|#) of|(?:shares?|units?) (?:count|out|in issue|issued|held)|(?<!low|min|high)(?:^|[ <.])vol\.?>?$|出来高|売買|成交[量额額]|거래량|объ[её]м/i;
/** Any of these may be an asset's name, unless its numbers are whole and stand beside a quote. */
export const COUNT_WORDS = /^(?:shares|units|holdings|constituents|count)$/i;
const BOOKKEEPING =
  /(?:^|[ <])(?:(?:ex-)?dividends|stock splits|capital gains|date fraction)>?$|^(?:id|no\.?|#|fraction|decimals|unit mult|unnamed: \d+)$/i;

/** Volumes, counts of shares and the like. */
export function namesNoSeries(name: string): boolean {
  const words = name.replaceAll('_', ' ').replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' ');
  const namesInvestment = /price|return|\bfunds?\b(?! size)|exchange.traded|weighted/i.test(words);
  return BOOKKEEPING.test(words) || (AMOUNTS_TRADED.test(words) && !namesInvestment);
}
