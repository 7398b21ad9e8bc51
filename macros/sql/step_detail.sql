{# The words for a step that tables of homes share with the other counts. #}
{% macro step_detail(step) -%}
    '{{ {
        'not_stated_shared': 'Counts with a label not stated were shared out pro rata.',
        'areas_left_out': 'Areas that are not zones, or are totals of zones, were left out.',
        'areas_recoded': 'Areas were matched to zones by name or by the recodes.',
        'areas_split': 'Areas were split between zones.',
        'period_shifted': 'Its counts were moved to the years or periods in which they happened.',
        'part_absent': 'It has fewer of the areas that make up %s in %s than in other years. Unless they were merged, add their rows.',
    }[step] }}'
{%- endmacro %}
