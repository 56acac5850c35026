package org.epihelm.files.data.cells;

import java.util.regex.Pattern;
import org.epihelm.Internal;

/** What the name of a column suggests, in the languages that case files most often come in. */
@Internal
public enum ColumnNames {
    TIME("t|.*(date|datum|fecha|tanggal|tarih).*|data|(time|day|tag|zeit|jour|dia|hari|period).*"),
    YEAR(".*(year|jahr|tahun|season|saison|temporada).*|yr|yyyy|thn|jaar|ar|an|annee|anno|a[nñ]i?o.{0,8}|yil|rok"),
    MONTH(".*(month|monat|mois|bulan|maand|manad).*|mm?|mon|mes|mese|bln|ay"),
    WEEK(
            ".*(week|woche|semaine|semana|minggu|settimana|veck[ao]|hafta|kw).*|(epi|iso|mmwr)?wk?|ew|se|uge|sem(not|pri|epi).*"),
    DAY("day|dd?|tag|jour|dia|hari|tgl|tanggal|giorno|dag|dayofmonth"),
    START(
            ".*(start|begin|commenc|beginn|debut|inici|inizio|mulai|awal).*|(date)?from(date)?|von|desde|dari|data.?ini.*|weekof"),
    END(".*(?<![lg])end(ing|ed|e|s)?(?!em|ar).*|(date)?(to|until)(date)?|bis|hasta|sampai|.*(fin|fim|fine|akhir)"),
    /** Weeks under such a name, or beside such a column, run from Sunday. */
    MMWR(".*(mmwr|epi.?w|epidemiol|semanaepi|sem(not|pri)|ilitotal|weightedili).*|ew|se"),
    IDENTIFIER(
            ".*(case|patient|record|row|person|kasus|caso|fall)(id|no\\.?|nr|number|#)|(object|f|u)?id|no\\.?|nr|nomor|#|index|.*postcode"),
    AGE("(patient|case)?(age|alter|edad|idade|eta|umur|usia|leeftijd|yas)(years?|inyears|yrs|\\(.*\\)|at.*)?"),
    BIRTH(".*(birth|geburt|naissance|nac?s?cim|nascita|lahir).*|dob"),
    COUNT("n|count|freq|frequency|(new|numberof|noof|n)?cases|anzahl.*|antal.*|aantal.*|casos|kasus|jumlah.*"),
    VALUE("values?|observation|obsvalue|valor|valeur|wert|nilai"),
    PLACE(
            "(geo|location|loc|place|region|state|province|country|county|district|area|jurisdiction|city|municipio|bundesland|uf|fips)(/region|/state)?(code|id|value|name)?"),
    /** The date on which a copy of the table was published. */
    VERSION("asof(date)?|issue(date)?|(data)?version(date)?|vintage(date)?|snapshot(date)?|release(date)?|datenstand"),
    /** Such a column says what each row's number is of. */
    MEASURE(
            "(indicator|measure|metric|variable|statistic|signal|target|unit|units|outcome|version|vintage|release|scenario)(name|type|id)?"),
    RUNNING_TOTAL(".*(cum|acum|kumul|todate).*"),
    /** Such columns hold numbers that nobody means as the data. */
    LABEL("day|month|year|week|lat|long|id|fips|uid|.*(code|id)|column1|x|location");

    private final Pattern pattern;

    ColumnNames(String pattern) {
        this.pattern = Pattern.compile(pattern);
    }

    public boolean fits(String name) {
        return pattern.matcher(Columns.key(name)).matches();
    }
}
