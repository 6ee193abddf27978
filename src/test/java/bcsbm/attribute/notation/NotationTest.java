package bcsbm.attribute.notation;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.AttributeSpec.DateOrder;
import bcsbm.attribute.Sample;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a formatter writes is read back, from the column alone. */
class NotationTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static double[] read(List<String> column) {
        Sample sample = new Sample(column.size());
        column.forEach(text -> sample.add(0, text));
        NotationInference.Result found = NotationInference.of("a", sample, AttributeSpec.Hints.NONE);
        assertThat(found.example()).as("doubt about %s", column).isEmpty();
        return column.stream().mapToDouble(found.notation()::position).toArray();
    }

    @Test
    void numbersOfEveryLocaleAreReadBack() {
        for (Locale locale : NumberFormat.getAvailableLocales()) {
            double[] numbers = DoubleStream.generate(
                            () -> Math.rint(random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(2, 11))) / 100 + 0.0)
                    .limit(30)
                    .toArray();
            NumberFormat format = NumberFormat.getInstance(locale);
            format.setGroupingUsed(random.nextInt(4) > 0);
            List<String> column =
                    Arrays.stream(numbers).mapToObj(format::format).toList();

            assertThat(read(column)).as("%s: %s", locale, column).isEqualTo(numbers);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "pt-BR", "nl-NL", "de-CH", "en-IN", "sv-SE", "pl-PL"
            })
    void amountsAndDatesAreReadBackInEveryStyle(String tag) {
        Locale locale = Locale.forLanguageTag(tag);
        double[] amounts = random.ints(30, -999_999, 99_999_999)
                .mapToDouble(cents -> cents / 100.0)
                .toArray();
        List<String> money = Arrays.stream(amounts)
                .mapToObj(NumberFormat.getCurrencyInstance(locale)::format)
                .toList();
        assertThat(read(money)).as("%s", money).isEqualTo(amounts);
        for (FormatStyle style : FormatStyle.values()) {
            readsBack(DateTimeFormatter.ofLocalizedDate(style).withLocale(locale), ChronoUnit.DAYS);
        }
        readsBack(DateTimeFormatter.ofLocalizedDateTime(FormatStyle.SHORT).withLocale(locale), ChronoUnit.MINUTES);
        readsBack(DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM).withLocale(locale), ChronoUnit.SECONDS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uuuuMMdd'T'HHmmssX",
                "uuuuMMddHHmmss",
                "uuuu-MM-dd HH:mm:ss.SSS",
                "uuuu/M/d H:mm:ss",
                "dd-MMM-uu hh:mm:ss a",
                "EEE, d MMM uuuu HH:mm:ss 'GMT'",
                "uuuu-MM-dd'T'HH:mm:ssxx",
                "EEE MMM dd HH:mm:ss 'UTC' uuuu",
                "uuuu.MM.dd HH:mm:ss",
                "uuuu年M月d日 H:mm:ss",
                "MMMM d'th', uuuu h:mm:ss a",
                "uuuu-MM-dd HH:mm:ss 'UTC'",
                "EEE MMM dd uuuu HH:mm:ss 'GMT'xx '(Coordinated Time)'"
            })
    void theTimesThatProgramsWriteAreReadBack(String pattern) {
        readsBack(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH), ChronoUnit.SECONDS);
    }

    @ParameterizedTest
    @CsvSource({
        "03/2021, 2021-03-01",
        "3-2021, 2021-03-01",
        "03.2021, 2021-03-01",
        "2021-W03, 2021-01-18",
        "2020-W53-5, 2021-01-01"
    })
    void aMonthOrAWeekLiesAtItsStart(String text, LocalDate day) {
        assertThat(read(List.of(text, text))).containsOnly(Scale.DATE.position(day));
    }

    @Test
    void aMinusMayFollowAnAmount() {
        assertThat(read(List.of("1.204,50-", "12,00", "0,99-"))).containsExactly(-1204.5, 12, -0.99);
    }

    private void readsBack(DateTimeFormatter format, ChronoUnit unit) {
        List<ZonedDateTime> times = random.longs(40, 1_400_000_000L, 1_700_000_000L)
                .mapToObj(second -> LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC)
                        .truncatedTo(unit)
                        .atZone(ZoneOffset.UTC))
                .toList();
        List<String> column = times.stream().map(format::format).toList();

        assertThat(read(column))
                .as("%s", column)
                .isEqualTo(
                        times.stream().mapToDouble(ZonedDateTime::toEpochSecond).toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.2.10",
                "1,2,3",
                "12,34,5",
                "31/02/2024",
                "May",
                "Room 12 2024",
                "12-34",
                "2019-",
                "13/2021",
                "2021-W54",
                "1e",
                "",
                "."
            })
    void whatIsNoNumberAndNoDateIsNeither(String text) {
        for (Scale scale : Scale.values()) {
            assertThat(new Notation(scale, false, "", DateOrder.DMY).position(text))
                    .isNaN();
        }
    }

    @Test
    void theRoundestLiesWithinItsBounds() {
        for (int i = 0; i < 5000; i++) {
            double above = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-20, 20));
            double upTo = Math.max(Math.nextUp(above), above + Math.abs(above) * Math.pow(10, random.nextInt(-16, 2)));
            Scale scale = Scale.values()[i % 4];

            assertThat(scale.roundest(above, upTo)).isGreaterThan(above).isLessThanOrEqualTo(upTo);
        }
        assertThat(Scale.NUMBER.roundest(-101.48, -77.29)).isEqualTo(-80);
    }

    @Test
    void aFewShortDecimalsSettleManyThatLookLikeThousands() {
        double[] numbers = random.ints(60, 100_000, 999_999)
                .mapToDouble(thousandths -> thousandths / 1e3)
                .toArray();

        assertThat(read(Arrays.stream(numbers)
                        .mapToObj(number -> Double.toString(number).replace('.', ','))
                        .toList()))
                .isEqualTo(numbers);
    }

    @Test
    void theSameDayInManyYearsIsNotTakenForOneYear() {
        List<String> column =
                IntStream.range(5, 25).mapToObj("15/03/%02d"::formatted).toList();

        assertThat(read(column))
                .isEqualTo(IntStream.range(2005, 2025)
                        .mapToDouble(year -> LocalDateTime.of(year, 3, 15, 0, 0).toEpochSecond(ZoneOffset.UTC))
                        .toArray());
    }
}
