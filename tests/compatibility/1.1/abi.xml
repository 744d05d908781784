<abi-corpus version='2.1'>
  <elf-variable-symbols>
    <elf-symbol name='constant_GAMC_ABI_VERSION' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_ABS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_ADD' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_ATAN' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_BETA' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_BINOMIAL_LOGIT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_BOUNDS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_COS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_DIV' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_ERFC' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_EXP' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_EXPM1' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_FLOOR' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_GAMMA' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_INVERSE_GAMMA' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_LAPLACE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_LESS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_LGAMMA' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_LOG' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_LOG1P' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_LOGNORMAL' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_MUL' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_NEG' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_NEGATIVE_BINOMIAL_LOG' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_NORMAL' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_ORDERED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_POISSON_LOG' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_POW' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_SIMPLEX' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_SIN' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_SQRT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_STUDENT_T' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_SUB' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_TANH' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_AD_UNIFORM' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_BAD_INPUT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_CHECK_NOT_CONVERGED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_CHECK_PASSED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_CHECK_WARNING' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_COLUMN_DATES' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_COLUMN_EMPTY' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_COLUMN_INDEX' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_COLUMN_NUMBERS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_COLUMN_TEXT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_COORDINATES_FIXED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_DESCRIPTION_DEFAULT_PRIOR' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_DESCRIPTION_FIXED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_DESCRIPTION_HEADLINE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_DESCRIPTION_MAY_BE_ZERO' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_DESCRIPTION_MEASURED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_DISPLAY_HIDDEN' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_DISPLAY_UNSTORED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_ERROR_TEXT_SIZE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FAILED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIGURE_ON_REQUEST' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_CHECKPOINTS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_CSV' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_DENSITY_EVALUATIONS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_DIMENSION' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_EXISTING_OUTPUT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_FIRST_CHAIN' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_FORCE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_GRADIENT_EVALUATIONS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_HAS_SAMPLER' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_JSON' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_LAST_CHAIN' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_LATEX' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_METRIC_EVALUATIONS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_MISSED_TARGETS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_MODE_COUNT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_OUT_OF_EVALUATIONS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_RESUME' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_SAMPLER' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_SAMPLER_COUNT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_TABLE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_THREADS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_VERDICT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_WARMUP_GIVEN' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_FIT_WRITE_LATER' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_GRADIENT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_HANDOVER_REPLACE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_HANDOVER_SEED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_INTERRUPTED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_KIND_KERNEL' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_KIND_MODEL' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_KIND_SCHEDULE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_KIND_WRITER' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_LOG_NOTE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_LOG_WARNING' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_MAX_MIXTURE_COMPONENTS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_MAX_PRIOR_NUMBERS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_METRIC' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_METRIC_DERIVATIVES' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_METRIC_NEGATIVE_HESSIAN' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_METRIC_POSITIVE_DEFINITE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_MODEL_NOT_THREAD_SAFE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_MODEL_RANDOM_REPORT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_MODEL_VECTOR_BATCHES' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_MODEL_WHOLE_BATCHES' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_NATIVE_DEFINITE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_NATIVE_VECTOR_BATCHES' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_NUMBER_TEXT_SIZE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_OK' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_OPTION_ABOVE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_OPTION_AT_LEAST' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_OPTION_AT_MOST' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_OPTION_BELOW' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_OPTION_LIST' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_OPTION_MAP' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_OPTION_REQUIRED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PANEL_BINNED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PANEL_FROM_ZERO' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PANEL_IRREGULAR' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PANEL_LOG_X' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PANEL_LOG_Y' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PANEL_RESIDUALS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PANEL_WIDE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PARAMETERS_ARE_APPLIED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PARAMETERS_ARE_ARGUMENTS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PARTIAL_DRAWS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PRIOR_NORMALISED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_PROGRESS_SIZE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_REJECTED' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_RIVALS_COMPLETE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_SCHEDULE_SUMMABLE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_STATISTIC_DIVERGENCE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_STATISTIC_UNDEFINED_WHEN_IDLE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TAPE_OUTPUTS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_BOOLEAN' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_CHOICE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_INPUT_PATH' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_INTEGER' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_KERNEL' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_LIST' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_MODEL' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_NUMBER' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_OUTPUT_PATH' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_RECORD' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_SCHEDULE' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_TEXT' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_TYPE_WRITER' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='constant_GAMC_WARMUP_POINTS' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_acceptance' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_beta' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_binary' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_binomial_logit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_by_group' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_columns' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_constants' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_constrain' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_count' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_create' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_create_workspace' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_curve' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_data' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_destroy_workspace' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_dirichlet' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_discard' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_draw' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_exponential' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_extension' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_gamma' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_gather' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_grid' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_group_count' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_groups' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_hide' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_inv_logit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_inverse_gamma' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_join' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_laplace' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_length' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_likelihood' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_log1p_exp' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_log_add_exp' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_log_density' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_lognormal' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_matvec' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_negative_binomial_log' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_normal' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_normalised' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_number' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_options' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_parameter' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_parameters' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_poisson_log' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_predict' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_prior' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_recurrence' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_report' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_report_values' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_same' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_slice' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_square' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_stack' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_start' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_store' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_student_t' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_sum' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_unary' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_uniform' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_value' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_ad_where' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_add_bytes' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_add_fact' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_add_plugin' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_add_plugin_folder' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_add_scaled' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_add_table' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_add_text_fact' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_all_finite' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_allocate' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_archive_bounded' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_archive_count' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_archive_enter' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_archive_flag' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_archive_leave' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_archive_numbers' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_archive_optional' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_archive_version' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_arena_check' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_arena_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_binomial' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_cannot_write' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_chi_squared' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_adapts_after_warmup' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_archive' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_create' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_destroy' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_diverged' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_end_warmup' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_extension' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_facts' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_statistic_flags' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_child_step' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_cholesky' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_clear_interrupt' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_close_output' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_context_free' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_context_new' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_copy' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_copy_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_delete' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_dot' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_doubles' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_draft_path' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_equal' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_event_solver_create' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_event_solver_destroy' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_exact' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_downdate' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_inverse' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_log_determinant' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_multiply' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_multiply_transposed' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_product' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_solve' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_solve_transposed' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_factor_update' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_find' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_find_datum' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_find_offer' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_check' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_checks' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_close' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_draws' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_get' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_mode_at' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_prepare' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_results' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_run' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_run_info' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_sample' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_set' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fit_write' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_fixed' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_format_number' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_format_progress' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_formula_create' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_formula_parameter' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_gamma' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_grow' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_integer' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_interrupt' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_is_stream' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_join_ranks' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_log' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_log_table' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_metropolis' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_multiply' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_new' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_normal' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_normals' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_number' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_on_hang' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_on_log' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_on_progress' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_open_draws' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_open_file' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_open_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_out_of_memory' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_parse_number' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_plain_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_poisson' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_print_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_proposal_density' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_publish' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_read_data' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_read_table' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_read_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_refuse_value' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_report_check' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_reports_failures' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_running_plugin' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_scale' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_set_diagonal' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_set_error' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_set_memory_budget' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_significant' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_solve_with_events' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_cell' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_column' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_date' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_label' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_line_number' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_missing' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_number' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_numbers' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_table_where' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_context' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_create' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_dimension' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_evaluate' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_evaluate_many' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_gradient' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_hessian' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_input' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_refuse' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_set_output' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tape_third' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tuner_archive' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tuner_create' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tuner_follow' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tuner_restart' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tuner_settle' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_tuner_update' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_uniform' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_version' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_wrap_threads' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_write_csv_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_write_latex_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_write_plain_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_write_whole' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='function_gamc_write_xml_text' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_AD_DRAW' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_ARCHIVE_ENTER_gamc_archive_enter_1_' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_ARCHIVE_LEAVE_gamc_archive_leave_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_ARCHIVE_OPTIONAL_gamc_archive_optional_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_DATA_OPTION' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_EXPORT' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_FAIL' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_GRADIENT_TIME_gamc_gradient_time_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_HOST_CHECKS_gamc_host_checks_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_HOST_PARAMETERS_gamc_host_parameters_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_ADAPTATION_gamc_kernel_adaptation_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_ARCHIVE_gamc_kernel_archive_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_FACTS_gamc_kernel_facts_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_FIT_gamc_kernel_fit_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_GIVE_METRIC_gamc_kernel_give_metric_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_MIXTURE_gamc_kernel_mixture_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_PUBLISHED_gamc_kernel_published_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_SEARCH_gamc_kernel_search_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_STATISTICS_gamc_kernel_statistics_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_KERNEL_TAKE_COVARIANCE_gamc_kernel_take_covariance_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_ARCHIVE_gamc_model_archive_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_BATCH_REPORT_gamc_model_batch_report_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_BATCH_gamc_model_batch_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_BOUNDS_gamc_model_bounds_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_CHECKS_gamc_model_checks_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_COORDINATES_gamc_model_coordinates_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_COSTS_gamc_model_costs_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_CURVES_gamc_model_curves_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_DESCRIPTIONS_gamc_model_descriptions_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_DISPLAY_gamc_model_display_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_EXPENSE_gamc_model_expense_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_FIGURES_gamc_model_figures_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_GRADIENT_gamc_model_gradient_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_METRIC_DERIVATIVES_gamc_model_metric_derivatives_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_METRIC_gamc_model_metric_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_MOVES_gamc_model_moves_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_OBSERVED_gamc_model_observed_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_PARAMETERS_gamc_model_parameters_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_PREDICTIVE_gamc_model_predictive_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_PRIOR_gamc_model_prior_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_RESIDUALS_gamc_model_residuals_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_RIVALS_gamc_model_rivals_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_SIMULATE_gamc_model_simulate_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_START_gamc_model_start_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_VARIANTS_gamc_model_variants_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODEL_WITH_OPTIONS' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_MODE_WEIGHT_FACT_mode_weight_' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_NO_COLUMN' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_ONE_SIGMA_TAIL' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_PLUGIN' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_PLUGIN_SYMBOL_gamc_plugin_descriptor' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_PRINTF' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_REFUSE' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_RESULTS_CHECKS_gamc_results_checks_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_RESULTS_DESCRIPTIONS_gamc_results_descriptions_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_RESULTS_INPUTS_gamc_results_inputs_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_RESULTS_QUANTILES_gamc_results_quantiles_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_RESULTS_RANDOM_gamc_results_random_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_RESULTS_WARMUP_gamc_results_warmup_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_TARGET_EXPENSE_gamc_target_expense_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_TARGET_MOVES_gamc_target_moves_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_TARGET_PRIOR_gamc_target_prior_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_TARGET_RESIDUALS_gamc_target_residuals_1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_TRY' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_GAMC_UNKNOWN_COUNT' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_above' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_abs' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_add' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_at' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_atan' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_below' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_bernoulli_logit' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_bernoulli_logit_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_beta' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_beta_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_between' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_binomial_logit' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_binomial_logit_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_bounded_data' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_by_group' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_cauchy' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_cauchy_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_columns' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_constants' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_cos' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_count' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_curve' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_curve_at' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_data' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_dirichlet' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_discard' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_div' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_erfc' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_exp' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_expm1' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_exponential' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_exponential_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_floor' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_gamma' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_gamma_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_gather' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_grid' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_group_count' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_group_curves' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_groups' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_hide' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_inv_logit' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_inverse_gamma' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_inverse_gamma_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_join' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_laplace' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_laplace_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_length' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_less' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_lgamma' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_likelihood' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_log' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_log1p' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_log1p_exp' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_log_add_exp' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_lognormal' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_lognormal_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_matvec' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_mul' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_neg' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_negative_binomial_log' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_negative_binomial_log_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_normal' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_normal_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_normalised' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_of' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_options' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_ordered' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_parameter' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_parameters' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_poisson_log' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_poisson_log_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_pow' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_predict' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_prior' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_real' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_recurrence' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_report' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_simplex' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_sin' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_slice' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_sqrt' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_square' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_stack' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_start' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_store' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_student_t' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_student_t_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_sub' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_sum' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_tanh' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_uniform' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_uniform_rng' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_value' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='macro_ad_where' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_ad_var' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_ad_constraint' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_ad_constraint_kind' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_ad_family' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_ad_function' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_archive' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_arena' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_bounds' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_chain_result' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_check' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_check_sink' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_checks' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_child' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_column' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_column_kind' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_context' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_curve_sink' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_data' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_datum' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_described_prior' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_description' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_descriptions' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_display' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_error' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_event_solver' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_fact' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_fact_sink' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_figure_kind' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_figure_sink' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_file_list' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_fit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_fit_mode' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_gradient_time' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_hang_handler' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_host' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_input' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_input_column' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_inputs' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_adaptation' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_api' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_archive' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_facts' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_fit' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_give_metric' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_mixture' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_published' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_search' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_setup' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_shape' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_statistics' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_kernel_take_covariance' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_listed_parameter' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_log_handler' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_mixture' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_mixture_component' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_mixture_step' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_mode' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_api' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_archive' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_batch' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_batch_report' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_bounds' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_checks' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_coordinates' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_costs' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_curves' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_display' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_expense' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_figures' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_gradient' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_metric' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_metric_derivatives' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_moves' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_observed' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_parameters' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_predictive' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_prior' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_residuals' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_rivals' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_shape' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_simulate' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_start' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_model_variants' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_modes' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_moves_outcome' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_moves_shape' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_numeral' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_observations' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_observed_column' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_ode' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_ode_events' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_ode_method' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_ode_problem' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_offer' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_option' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_panel' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_parameter_list' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_plugin' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_printer' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_progress' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_progress_handler' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_quantiles' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_quantity' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_question' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_questions' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_random' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_random_callback' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_recorder' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_results' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_results_random' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_run' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_schedule_api' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_schedule_shape' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_search_host' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_search_task' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_state' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_status' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_summary' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_table' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_table_sink' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_tape' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_target' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_target_moves' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_target_prior' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_target_residuals' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_task_tools' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_text_file' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_thread_wrapper' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_tuner' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_value' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_warmup_outline' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='type_gamc_writer_api' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='variable_gamc_cvodes_adams' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='variable_gamc_cvodes_bdf' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='variable_gamc_dormand_prince' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-variable-symbols>
  <abi-instr address-size='64' path='probe.c' language='LANG_C11'>
    <type-decl name='bool' size-in-bits='8' id='c894953d'/>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='808' id='48ed3849'>
      <subrange length='101' type-id='f0981eeb' id='8592efb1'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='816' id='08ea94f2'>
      <subrange length='102' type-id='f0981eeb' id='8590b11a'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='824' id='04e8500f'>
      <subrange length='103' type-id='f0981eeb' id='418e0777'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='832' id='04f99930'>
      <subrange length='104' type-id='f0981eeb' id='419f5098'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='840' id='48f7c5a5'>
      <subrange length='105' type-id='f0981eeb' id='459d184d'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='848' id='48f5870e'>
      <subrange length='106' type-id='f0981eeb' id='859b3e76'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='856' id='04f2dd6b'>
      <subrange length='107' type-id='f0981eeb' id='419894d3'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='864' id='44dbe8dc'>
      <subrange length='108' type-id='f0981eeb' id='81aa42b4'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='872' id='08d94bd1'>
      <subrange length='109' type-id='f0981eeb' id='45a7a5a9'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='80' id='f0110942'>
      <subrange length='10' type-id='f0981eeb' id='487da03a'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='880' id='d85826bf'>
      <subrange length='110' type-id='f0981eeb' id='d3c1d7e7'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='888' id='9c5b99e2'>
      <subrange length='111' type-id='f0981eeb' id='d7c41cca'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='896' id='9c5dd879'>
      <subrange length='112' type-id='f0981eeb' id='17c6c021'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='88' id='ac0e5f9f'>
      <subrange length='11' type-id='f0981eeb' id='847bc017'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='96' id='ac151b64'>
      <subrange length='12' type-id='f0981eeb' id='84827bdc'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='104' id='f01347d9'>
      <subrange length='13' type-id='f0981eeb' id='487fded1'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='112' id='f01a039e'>
      <subrange length='14' type-id='f0981eeb' id='48882d96'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='120' id='ec17bebb'>
      <subrange length='15' type-id='f0981eeb' id='8484ba73'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1288' id='92a4d25b'>
      <subrange length='161' type-id='f0981eeb' id='ce0d5543'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='128' id='ac1fa8c0'>
      <subrange length='16' type-id='f0981eeb' id='848d0938'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='136' id='b01d7075'>
      <subrange length='17' type-id='f0981eeb' id='888ad0ed'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='144' id='affd1cca'>
      <subrange length='18' type-id='f0981eeb' id='489127f2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='152' id='abfad7e7'>
      <subrange length='19' type-id='f0981eeb' id='448ee30f'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='8' id='89feb1ec'>
      <subrange length='1' type-id='f0981eeb' id='52f813b4'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1616' id='b1435641'>
      <subrange length='202' type-id='f0981eeb' id='1715bae9'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1624' id='ad458e8c'>
      <subrange length='203' type-id='f0981eeb' id='531857f4'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='16384' id='41bf80f3'>
      <subrange length='2048' type-id='f0981eeb' id='e5323efb'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='16392' id='05c2f416'>
      <subrange length='2049' type-id='f0981eeb' id='e93483de'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1632' id='ed4831e3'>
      <subrange length='204' type-id='f0981eeb' id='531a968b'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1640' id='f14a76c6'>
      <subrange length='205' type-id='f0981eeb' id='171e09ae'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1648' id='b14c509d'>
      <subrange length='206' type-id='f0981eeb' id='17204845'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1656' id='ed4eeda8'>
      <subrange length='207' type-id='f0981eeb' id='5322e550'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1664' id='ed512c3f'>
      <subrange length='208' type-id='f0981eeb' id='12fdafb7'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='160' id='664ac0b7'>
      <subrange length='20' type-id='f0981eeb' id='fdca39cf'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='2056' id='cd5f2f4f'>
      <subrange length='257' type-id='f0981eeb' id='72e246d7'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='16' id='49f79167'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='264' id='12da2087'>
      <subrange length='33' type-id='f0981eeb' id='6a5934df'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='24' id='4df9d64a'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='384' id='36d7f119'>
      <subrange length='48' type-id='f0981eeb' id='8f6d2a81'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='392' id='f2db57a4'>
      <subrange length='49' type-id='f0981eeb' id='8b6f62cc'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='32' id='8e0573fd'>
      <subrange length='4' type-id='f0981eeb' id='16fe7105'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='40' id='4a08da88'>
      <subrange length='5' type-id='f0981eeb' id='53010e10'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='520' id='5ddd38d2'>
      <subrange length='65' type-id='f0981eeb' id='b50e2e4a'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='48' id='4a008bc3'>
      <subrange length='6' type-id='f0981eeb' id='52fa524b'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='56' id='4e02d0a6'>
      <subrange length='7' type-id='f0981eeb' id='16fc326e'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='64' id='8e100159'>
      <subrange length='8' type-id='f0981eeb' id='56e0c0b1'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='72' id='4a11d4e4'>
      <subrange length='9' type-id='f0981eeb' id='12e4273c'/>
    </array-type-def>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <array-type-def dimensions='1' type-id='a0eb0f08' size-in-bits='16384' id='541e18b9'>
      <subrange length='256' type-id='f0981eeb' id='36e5b9fa'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a0eb0f08' size-in-bits='192' id='ea00fd49'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <enum-decl name='gamc_ad_constraint_kind' id='7a5e351d'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='GAMC_AD_BOUNDS' value='0'/>
      <enumerator name='GAMC_AD_SIMPLEX' value='1'/>
      <enumerator name='GAMC_AD_ORDERED' value='2'/>
    </enum-decl>
    <enum-decl name='gamc_ad_family' id='d3b7e3c1'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='GAMC_AD_NORMAL' value='0'/>
      <enumerator name='GAMC_AD_LOGNORMAL' value='1'/>
      <enumerator name='GAMC_AD_STUDENT_T' value='2'/>
      <enumerator name='GAMC_AD_LAPLACE' value='3'/>
      <enumerator name='GAMC_AD_UNIFORM' value='4'/>
      <enumerator name='GAMC_AD_GAMMA' value='5'/>
      <enumerator name='GAMC_AD_INVERSE_GAMMA' value='6'/>
      <enumerator name='GAMC_AD_BETA' value='7'/>
      <enumerator name='GAMC_AD_BINOMIAL_LOGIT' value='8'/>
      <enumerator name='GAMC_AD_POISSON_LOG' value='9'/>
      <enumerator name='GAMC_AD_NEGATIVE_BINOMIAL_LOG' value='10'/>
    </enum-decl>
    <enum-decl name='gamc_ad_function' id='1573baa1'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='GAMC_AD_ADD' value='0'/>
      <enumerator name='GAMC_AD_SUB' value='1'/>
      <enumerator name='GAMC_AD_MUL' value='2'/>
      <enumerator name='GAMC_AD_DIV' value='3'/>
      <enumerator name='GAMC_AD_POW' value='4'/>
      <enumerator name='GAMC_AD_LESS' value='5'/>
      <enumerator name='GAMC_AD_NEG' value='6'/>
      <enumerator name='GAMC_AD_ABS' value='7'/>
      <enumerator name='GAMC_AD_FLOOR' value='8'/>
      <enumerator name='GAMC_AD_SQRT' value='9'/>
      <enumerator name='GAMC_AD_EXP' value='10'/>
      <enumerator name='GAMC_AD_EXPM1' value='11'/>
      <enumerator name='GAMC_AD_LOG' value='12'/>
      <enumerator name='GAMC_AD_LOG1P' value='13'/>
      <enumerator name='GAMC_AD_SIN' value='14'/>
      <enumerator name='GAMC_AD_COS' value='15'/>
      <enumerator name='GAMC_AD_TANH' value='16'/>
      <enumerator name='GAMC_AD_ATAN' value='17'/>
      <enumerator name='GAMC_AD_ERFC' value='18'/>
      <enumerator name='GAMC_AD_LGAMMA' value='19'/>
    </enum-decl>
    <enum-decl name='gamc_column_kind' id='5f474302'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='GAMC_COLUMN_EMPTY' value='0'/>
      <enumerator name='GAMC_COLUMN_NUMBERS' value='1'/>
      <enumerator name='GAMC_COLUMN_DATES' value='2'/>
      <enumerator name='GAMC_COLUMN_TEXT' value='3'/>
      <enumerator name='GAMC_COLUMN_INDEX' value='4'/>
    </enum-decl>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <type-decl name='signed char' size-in-bits='8' id='28577a57'/>
    <class-decl name='_IO_FILE' size-in-bits='1728' is-struct='yes' visibility='default' id='ec1ed955'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='_flags' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='_IO_read_ptr' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='_IO_read_end' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='_IO_read_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='_IO_write_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='_IO_write_ptr' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='_IO_write_end' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='_IO_buf_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='_IO_buf_end' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='_IO_save_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='_IO_backup_base' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='_IO_save_end' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='_markers' type-id='e4c6fa61' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='_chain' type-id='dca988a5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='_fileno' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='928'>
        <var-decl name='_flags2' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='_old_offset' type-id='79989e9c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='_cur_column' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1040'>
        <var-decl name='_vtable_offset' type-id='28577a57' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1048'>
        <var-decl name='_shortbuf' type-id='89feb1ec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1088'>
        <var-decl name='_lock' type-id='cecf4ea7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1152'>
        <var-decl name='_offset' type-id='724e4de6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1216'>
        <var-decl name='_codecvt' type-id='570f8c59' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='_wide_data' type-id='c65a1f29' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1344'>
        <var-decl name='_freeres_list' type-id='dca988a5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1408'>
        <var-decl name='_freeres_buf' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1472'>
        <var-decl name='__pad5' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1536'>
        <var-decl name='_mode' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1568'>
        <var-decl name='_unused2' type-id='664ac0b7' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='ad_var' size-in-bits='128' is-struct='yes' visibility='default' id='5e9b4c16'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='node' type-id='8ebe2012' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='number' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_ad_constraint' size-in-bits='320' is-struct='yes' visibility='default' id='0c29d08f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='kind' type-id='5aca6b09' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='lower' type-id='7a01ba0f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='upper' type-id='7a01ba0f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_archive' size-in-bits='256' is-struct='yes' visibility='default' id='3cbe9d68'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='restoring' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='numbers' type-id='ea8f68b2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='integers' type-id='0150f9a6' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_arena' size-in-bits='128' is-struct='yes' visibility='default' id='55630685'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='blocks' type-id='8d5d205b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='failed' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_bounds' size-in-bits='192' is-struct='yes' visibility='default' id='6e2359c3'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='lower' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='upper' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='key' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_chain_result' size-in-bits='768' is-struct='yes' visibility='default' id='71fb51a9'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='warmup' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='draws' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='warmup_seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='sampling_seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='acceptance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='density_evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='gradient_evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='metric_evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='metric_derivative_evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='rejected_evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='fact_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='facts' type-id='5d02b30b' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_check' size-in-bits='192' is-struct='yes' visibility='default' id='1ca04cd2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='message' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='outcome' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_check_sink' size-in-bits='128' is-struct='yes' visibility='default' id='3977ffb8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='add' type-id='614e8fcc' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_checks' size-in-bits='128' is-struct='yes' visibility='default' id='b158a173'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='items' type-id='5a34b3d3' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_child' size-in-bits='576' is-struct='yes' visibility='default' id='d1c8c4d8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='options' type-id='0d2c7a04' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='api' type-id='40e5d5cb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='kernel' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='shape' type-id='2702930a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='statistics' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='warmed_up' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_column' size-in-bits='192' is-struct='yes' visibility='default' id='abcf1840'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='unit' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='kind' type-id='62c61c56' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_curve_sink' size-in-bits='256' is-struct='yes' visibility='default' id='377f2235'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='panel' type-id='74a4ec9e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='points' type-id='80783745' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='curve' type-id='e7234a24' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_data' size-in-bits='256' is-struct='yes' visibility='default' id='220ef2e2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='path' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='is_table' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='72'>
        <var-decl name='lacks_header' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='variables' type-id='7ada4756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_datum' size-in-bits='448' is-struct='yes' visibility='default' id='2c563a51'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='where' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='columns' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='values' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='lines' type-id='ee21e71c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='fault' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_described_prior' size-in-bits='448' is-struct='yes' visibility='default' id='15becad2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='family' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='lower' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='upper' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='numbers' type-id='ea00fd49' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_description' size-in-bits='1216' is-struct='yes' visibility='default' id='75cdc4e4'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='group' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='meaning' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='symbol' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='subscript' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='unit' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='unit_symbol' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='small_unit' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='small_unit_symbol' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='small_units' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='value' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='prior' type-id='9310f31f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_descriptions' size-in-bits='256' is-struct='yes' visibility='default' id='09ec79b5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='items' type-id='94828245' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='convention_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='conventions' type-id='13956559' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_display' size-in-bits='128' is-struct='yes' visibility='default' id='f6376af8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='label' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_error' size-in-bits='32768' is-struct='yes' visibility='default' id='7dbdecf4'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='where' type-id='41bf80f3' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='16384'>
        <var-decl name='message' type-id='41bf80f3' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_fact' size-in-bits='256' is-struct='yes' visibility='default' id='16e8e328'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='text' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='value' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='error' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_fact_sink' size-in-bits='128' is-struct='yes' visibility='default' id='c477eb42'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='add' type-id='845d9164' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_figure_kind' size-in-bits='192' is-struct='yes' visibility='default' id='38f928c9'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='title' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_figure_sink' size-in-bits='384' is-struct='yes' visibility='default' id='6e074bec'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='panel' type-id='74a4ec9e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='line' type-id='ef86441b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='points' type-id='ef86441b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='level' type-id='b14b9010' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='mark' type-id='b14b9010' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_file_list' size-in-bits='128' is-struct='yes' visibility='default' id='cb266d5d'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='add' type-id='8102f025' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_fit_mode' size-in-bits='192' is-struct='yes' visibility='default' id='fab2b321'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='weight' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='error' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='peak' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_gradient_time' size-in-bits='64' is-struct='yes' visibility='default' id='087747d2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='nanoseconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_host' size-in-bits='192' is-struct='yes' visibility='default' id='6fcb2afc'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='log' type-id='390191eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='extension' type-id='b2c4d775' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_input' size-in-bits='640' is-struct='yes' visibility='default' id='c1b8c696'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='path' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='sha256' type-id='5ddd38d2' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_input_column' size-in-bits='256' is-struct='yes' visibility='default' id='291dfdd1'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='numbers' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='texts' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='unit' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_inputs' size-in-bits='128' is-struct='yes' visibility='default' id='dae11a7f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='items' type-id='6d206f0f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_adaptation' size-in-bits='64' is-struct='yes' visibility='default' id='c45b9f41'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='adapts_after_warmup' type-id='caa804f2' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_api' size-in-bits='320' is-struct='yes' visibility='default' id='01b7f4d4'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='create' type-id='f078fb16' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='destroy' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='step' type-id='ff735300' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='end_warmup' type-id='83c60728' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='extension' type-id='b2c4d775' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_archive' size-in-bits='64' is-struct='yes' visibility='default' id='23d56362'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='archive' type-id='ec346396' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_facts' size-in-bits='64' is-struct='yes' visibility='default' id='c515e01b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='facts' type-id='7a55efb8' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_fit' size-in-bits='128' is-struct='yes' visibility='default' id='a107b323'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='observe' type-id='9b6df00b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='largest_ratio' type-id='43d40c33' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_give_metric' size-in-bits='64' is-struct='yes' visibility='default' id='a281b982'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='give_metric' type-id='d194e8ef' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_mixture' size-in-bits='192' is-struct='yes' visibility='default' id='9a2b9df0'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='components_per_mode' type-id='caa804f2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='take_mixture' type-id='437669a4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='last_step' type-id='a277f08e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_published' size-in-bits='64' is-struct='yes' visibility='default' id='531f667e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='use_published_defaults' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_search' size-in-bits='256' is-struct='yes' visibility='default' id='5facf540'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='search' type-id='b51db8b9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='destroy_findings' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='modes' type-id='00fc3ab5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='adopt' type-id='a7fae4f4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_setup' size-in-bits='128' is-struct='yes' visibility='default' id='8a4925b9'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='target' type-id='19d18cd2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='random' type-id='e96e9ae4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_shape' size-in-bits='256' is-struct='yes' visibility='default' id='fe134171'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='warmup' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='draws' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='statistic_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='statistic_names' type-id='13956559' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_statistics' size-in-bits='64' is-struct='yes' visibility='default' id='2528ca4f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='flags' type-id='1c7fc618' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_kernel_take_covariance' size-in-bits='64' is-struct='yes' visibility='default' id='fd51c5c5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='take_covariance' type-id='669b8c77' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_listed_parameter' size-in-bits='192' is-struct='yes' visibility='default' id='7961701f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='where' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='fixed' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_mixture' size-in-bits='320' is-struct='yes' visibility='default' id='d7bf75ee'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='components' type-id='484d5a5f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='typical_ratio' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='log_mass' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='acceptance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_mixture_component' size-in-bits='256' is-struct='yes' visibility='default' id='77d7d37e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='weight' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='dof' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='centre' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='factor' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_mixture_step' size-in-bits='128' is-struct='yes' visibility='default' id='690f2321'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='at_proposal' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='at_chain' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_mode' size-in-bits='384' is-struct='yes' visibility='default' id='1b48d5d9'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='weight' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='log_density' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='log_mass' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='peak' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='factor' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='is_maximum' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_api' size-in-bits='448' is-struct='yes' visibility='default' id='b3928000'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='create' type-id='8f8d91d9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='destroy' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='create_workspace' type-id='166d884a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='destroy_workspace' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='log_density' type-id='6134b511' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='report' type-id='f904684c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='extension' type-id='b2c4d775' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_archive' size-in-bits='128' is-struct='yes' visibility='default' id='688a19de'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='archive' type-id='ec346396' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='centre_cycles' type-id='137aa7ae' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_batch' size-in-bits='64' is-struct='yes' visibility='default' id='013fee68'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='log_densities' type-id='e3709fc7' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_batch_report' size-in-bits='64' is-struct='yes' visibility='default' id='593db43b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='reports' type-id='e3709fc7' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_bounds' size-in-bits='64' is-struct='yes' visibility='default' id='665c48d1'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='bounds' type-id='2e779382' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_checks' size-in-bits='64' is-struct='yes' visibility='default' id='16a0e801'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='check' type-id='21073d24' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_coordinates' size-in-bits='128' is-struct='yes' visibility='default' id='225aa94f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='coordinates' type-id='6134b511' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_costs' size-in-bits='128' is-struct='yes' visibility='default' id='524e0482'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='gradient' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='metric' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_curves' size-in-bits='64' is-struct='yes' visibility='default' id='82e45c28'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='curves' type-id='8caad81f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_display' size-in-bits='64' is-struct='yes' visibility='default' id='706c0d3e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='display' type-id='a6d32223' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_expense' size-in-bits='64' is-struct='yes' visibility='default' id='75b08164'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_figures' size-in-bits='192' is-struct='yes' visibility='default' id='83b94c69'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='kinds' type-id='29159456' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='draw' type-id='daa9efb6' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_gradient' size-in-bits='64' is-struct='yes' visibility='default' id='e6b8d180'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='gradient' type-id='8fa8d318' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_metric' size-in-bits='128' is-struct='yes' visibility='default' id='c24056d4'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='form' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='metric' type-id='91e6e7df' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_metric_derivatives' size-in-bits='64' is-struct='yes' visibility='default' id='5a4da59d'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='metric_derivatives' type-id='6134b511' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_moves' size-in-bits='448' is-struct='yes' visibility='default' id='f179a24a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='shape' type-id='5c8a6919' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='create_workspace' type-id='166d884a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='destroy_workspace' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='tune' type-id='23072322' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='pilot' type-id='21baee08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='start' type-id='8a1c02e0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='move' type-id='cee415aa' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_observed' size-in-bits='128' is-struct='yes' visibility='default' id='d86be528'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='observations' type-id='e8a9ebfa' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='log_likelihood' type-id='6134b511' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_parameters' size-in-bits='32' is-struct='yes' visibility='default' id='2f802784'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='role' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_predictive' size-in-bits='64' is-struct='yes' visibility='default' id='73471f21'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='predict' type-id='f904684c' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_prior' size-in-bits='192' is-struct='yes' visibility='default' id='61a8f4bc'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='log_prior' type-id='91e6e7df' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='draw' type-id='e7889c32' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_residuals' size-in-bits='192' is-struct='yes' visibility='default' id='855a7b34'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='caa804f2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='residuals' type-id='8fa8d318' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='log_density_given' type-id='6812b427' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_rivals' size-in-bits='192' is-struct='yes' visibility='default' id='2c6160c5'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='caa804f2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='rival' type-id='164520b1' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_shape' size-in-bits='192' is-struct='yes' visibility='default' id='d0a3a745'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='dimension' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='quantity_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='quantities' type-id='45259172' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_simulate' size-in-bits='128' is-struct='yes' visibility='default' id='f85f972a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='options' type-id='c94050e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='simulate' type-id='c7acea7d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_start' size-in-bits='64' is-struct='yes' visibility='default' id='bb1c32ac'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='start' type-id='e7889c32' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_model_variants' size-in-bits='384' is-struct='yes' visibility='default' id='1dd549d6'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='create' type-id='410f7171' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='destroy' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='answer' type-id='9e983c17' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='observe' type-id='80c9d8b6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='conclude' type-id='18c00276' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='archive' type-id='ec346396' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_modes' size-in-bits='192' is-struct='yes' visibility='default' id='9da85a9e'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='items' type-id='c670a074' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='is_complete' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_moves_outcome' size-in-bits='384' is-struct='yes' visibility='default' id='a2c400b7'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='is_final' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='log_evidence' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='acceptance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='at_proposal' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='at_chain' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_moves_shape' size-in-bits='320' is-struct='yes' visibility='default' id='b69ad6e2'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='tuning_size' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='record_size' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='pilots' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='draws' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='reason' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_numeral' size-in-bits='384' is-struct='yes' visibility='default' id='203feb18'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='text' type-id='36d7f119' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_observations' size-in-bits='192' is-struct='yes' visibility='default' id='6c62d195'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='column_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='columns' type-id='c83a1372' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_observed_column' size-in-bits='256' is-struct='yes' visibility='default' id='b8d26699'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='unit' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='numbers' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='texts' type-id='13956559' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_ode' size-in-bits='512' is-struct='yes' visibility='default' id='6c8bb154'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='state_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='parameter_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='rates' type-id='8529719a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='jacobian' type-id='8529719a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='relative_tolerance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='absolute_tolerance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='max_steps' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_ode_events' size-in-bits='192' is-struct='yes' visibility='default' id='64db5d68'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='time' type-id='a7d3834b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='apply' type-id='04aed86b' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_ode_method' size-in-bits='192' is-struct='yes' visibility='default' id='74d7f014'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='create' type-id='d7e27d58' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='destroy' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='solve' type-id='2088adc1' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_ode_problem' size-in-bits='320' is-struct='yes' visibility='default' id='c95a6f70'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='parameters' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='initial_state' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='initial_time' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='time_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='times' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_offer' size-in-bits='128' is-struct='yes' visibility='default' id='5d259a64'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='extension' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_option' size-in-bits='512' is-struct='yes' visibility='default' id='4b831227'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='type' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='default_value' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='minimum' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='maximum' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='choices' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='fields' type-id='c94050e7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='help' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_panel' size-in-bits='448' is-struct='yes' visibility='default' id='4b2837b0'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='title' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='caption' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='x_label' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='x_unit' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='y_label' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='y_unit' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_parameter_list' size-in-bits='128' is-struct='yes' visibility='default' id='e04bb5fa'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='items' type-id='5f975ad2' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_plugin' size-in-bits='320' is-struct='yes' visibility='default' id='6c8a608d'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='abi_version' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='kind' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='summary' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='options' type-id='c94050e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='api' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_progress' size-in-bits='576' is-struct='yes' visibility='default' id='c1880dad'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='warming_up' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='fraction' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='restored' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='acceptance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='draws' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='search_evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='max_evaluations' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='seconds_left' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_quantiles' size-in-bits='128' is-struct='yes' visibility='default' id='6f14474c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='q16' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='q84' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_quantity' size-in-bits='128' is-struct='yes' visibility='default' id='d64cca9b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='unit' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_question' size-in-bits='384' is-struct='yes' visibility='default' id='0bde918a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='table' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='subject' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='caption' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='answers' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='answer_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='first' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='warning_at_last' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_questions' size-in-bits='192' is-struct='yes' visibility='default' id='a85fcafb'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='items' type-id='a4db5521' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='min_bayes_factor' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_random' size-in-bits='192' is-struct='yes' visibility='default' id='0f18ad5d'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='uniform' type-id='43d40c33' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='normals' type-id='5b9f9d9b' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_results' size-in-bits='768' is-struct='yes' visibility='default' id='5b0a6948'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='run' type-id='7da38a64' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='setup_seconds' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='converged' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='estimate_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='warning_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='note_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='summaries' type-id='79d97ae7' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='chains' type-id='4d924594' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='estimates' type-id='5d02b30b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='warnings' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='notes' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='read_column' type-id='aa03679f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='extension' type-id='b2c4d775' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_results_random' size-in-bits='64' is-struct='yes' visibility='default' id='531cfc72'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='with_stream' type-id='4e938ab6' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_run' size-in-bits='896' is-struct='yes' visibility='default' id='f2450c13'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='host_version' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='model_name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='sampler_name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='pipeline' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='plan' type-id='0d2c7a04' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='seed' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='warmup' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='draws' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='thin' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='chain_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='608'>
        <var-decl name='first_chain' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='column_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='672'>
        <var-decl name='statistic_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='columns' type-id='45259172' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='model_api' type-id='b5947fc1' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='model' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_schedule_api' size-in-bits='256' is-struct='yes' visibility='default' id='2630b388'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='create' type-id='030d0739' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='destroy' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='probability' type-id='7e8f5cc1' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='extension' type-id='b2c4d775' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_schedule_shape' size-in-bits='32' is-struct='yes' visibility='default' id='ebd939cd'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_search_host' size-in-bits='512' is-struct='yes' visibility='default' id='a19fcfc9'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='run_tasks' type-id='d4dc9f22' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='refuse_direction' type-id='dca1c874' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='gradient_cost' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='has_own_starts' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='rival_flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='rival_count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='rivals' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='wants_modes_only' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_state' size-in-bits='448' is-struct='yes' visibility='default' id='7fb1ed37'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='position' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='log_density' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='iteration' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='warmup' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='acceptance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='statistics' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='warmed_up' type-id='8f92235e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_summary' size-in-bits='640' is-struct='yes' visibility='default' id='a57268de'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='mean' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='sd' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='q05' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='q50' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='q95' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='mcse_mean' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='ess_bulk' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='ess_tail' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='rhat' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='ess_geyer' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_table' size-in-bits='448' is-struct='yes' visibility='default' id='e58fcb86'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='arena' type-id='2b2fd525' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='path' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='row_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='column_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='columns' type-id='b4e5cbcb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='header_line' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='body' type-id='b0aa31d3' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_table_sink' size-in-bits='256' is-struct='yes' visibility='default' id='727e3e34'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='text' type-id='8102f025' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='number' type-id='83496c7b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='end_row' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_target' size-in-bits='576' is-struct='yes' visibility='default' id='86920833'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='dimension' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='native' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='require' type-id='01899cd9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='log_density' type-id='d62dbc2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='log_densities' type-id='7fc8c8eb' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='gradient' type-id='36e7c89c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='metric' type-id='57d9811b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='metric_derivatives' type-id='d62dbc2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='extension' type-id='b2c4d775' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_target_moves' size-in-bits='576' is-struct='yes' visibility='default' id='7c04ae46'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='shape' type-id='eba4a957' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='tune' type-id='b477e726' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='pilot' type-id='3907053c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='start' type-id='933d8aa2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='move' type-id='fa5907b4' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_target_prior' size-in-bits='192' is-struct='yes' visibility='default' id='1cf471f0'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='flags' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='log_prior' type-id='57d9811b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='draw' type-id='d98e23d6' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_target_residuals' size-in-bits='192' is-struct='yes' visibility='default' id='04ff8c70'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='residuals' type-id='36e7c89c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='log_density_given' type-id='226ad103' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_task_tools' size-in-bits='320' is-struct='yes' visibility='default' id='d499a4cb'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='context' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='target' type-id='19d18cd2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='random' type-id='e96e9ae4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='find_start' type-id='e2d806fe' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='cost' type-id='43d40c33' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_text_file' size-in-bits='256' is-struct='yes' visibility='default' id='bcdd5514'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='path' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='text' type-id='26a90f95' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='encoding' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_tuner' size-in-bits='576' is-struct='yes' visibility='default' id='c5b63fca'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='step_size' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='target' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='largest' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='log_step' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='mean_log_step' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='updates' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='crossings' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='last_error' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='round_length' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_value' size-in-bits='576' is-struct='yes' visibility='default' id='663e601b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='where' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='type' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='given' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='integer' type-id='9da381c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='number' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='text' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='count' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='items' type-id='0d2c7a05' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='plugin' type-id='cef17b4c' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_warmup_outline' size-in-bits='49216' is-struct='yes' visibility='default' id='97c11ecb'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='count' type-id='9c313c2d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='steps' type-id='541e18b9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='16448'>
        <var-decl name='log_density' type-id='541e18b9' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32832'>
        <var-decl name='acceptance' type-id='541e18b9' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='gamc_writer_api' size-in-bits='512' is-struct='yes' visibility='default' id='96582992'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='create' type-id='4b4a6262' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='destroy' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='files' type-id='7f37ee33' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='begin_chain' type-id='d36d9620' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='write' type-id='d56f76b6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='end_chain' type-id='8efec03d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='finish' type-id='80c9d8b6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='extension' type-id='b2c4d775' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='FILE' type-id='ec1ed955' id='aa12d1ba'/>
    <typedef-decl name='_IO_lock_t' type-id='48b5725f' id='bb4788fa'/>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='__int64_t' type-id='95e97e5f' id='0c9942d2'/>
    <typedef-decl name='__off64_t' type-id='95e97e5f' id='724e4de6'/>
    <typedef-decl name='__off_t' type-id='95e97e5f' id='79989e9c'/>
    <typedef-decl name='__uint32_t' type-id='f0981eed' id='62f1140c'/>
    <typedef-decl name='__uint64_t' type-id='f0981eeb' id='8910171f'/>
    <typedef-decl name='ad_var' type-id='5e9b4c16' id='7a01ba0f'/>
    <typedef-decl name='gamc_ad_constraint' type-id='0c29d08f' id='be03860e'/>
    <typedef-decl name='gamc_ad_constraint_kind' type-id='7a5e351d' id='5aca6b09'/>
    <typedef-decl name='gamc_ad_family' type-id='d3b7e3c1' id='78cfe81d'/>
    <typedef-decl name='gamc_ad_function' type-id='1573baa1' id='2b5a0db5'/>
    <typedef-decl name='gamc_archive' type-id='3cbe9d68' id='84579fc1'/>
    <typedef-decl name='gamc_arena' type-id='55630685' id='09309df4'/>
    <typedef-decl name='gamc_bounds' type-id='6e2359c3' id='01c4214c'/>
    <typedef-decl name='gamc_chain_result' type-id='71fb51a9' id='72306046'/>
    <typedef-decl name='gamc_check' type-id='1ca04cd2' id='4342e63b'/>
    <typedef-decl name='gamc_check_sink' type-id='3977ffb8' id='280b83f7'/>
    <typedef-decl name='gamc_checks' type-id='b158a173' id='2a508358'/>
    <typedef-decl name='gamc_child' type-id='d1c8c4d8' id='d7361919'/>
    <typedef-decl name='gamc_column' type-id='abcf1840' id='57d64ad3'/>
    <typedef-decl name='gamc_column_kind' type-id='5f474302' id='62c61c56'/>
    <typedef-decl name='gamc_context' type-id='a0570f3d' id='70bc9570'/>
    <typedef-decl name='gamc_curve_sink' type-id='377f2235' id='ac2e15e2'/>
    <typedef-decl name='gamc_data' type-id='220ef2e2' id='96b2b7f9'/>
    <typedef-decl name='gamc_datum' type-id='2c563a51' id='cf889ac8'/>
    <typedef-decl name='gamc_described_prior' type-id='15becad2' id='9310f31f'/>
    <typedef-decl name='gamc_description' type-id='75cdc4e4' id='2c5ecb3d'/>
    <typedef-decl name='gamc_descriptions' type-id='09ec79b5' id='273a0bca'/>
    <typedef-decl name='gamc_display' type-id='f6376af8' id='bc7808a1'/>
    <typedef-decl name='gamc_error' type-id='7dbdecf4' id='edb434ed'/>
    <typedef-decl name='gamc_event_solver' type-id='b3510794' id='fec41a17'/>
    <typedef-decl name='gamc_fact' type-id='16e8e328' id='e2342153'/>
    <typedef-decl name='gamc_fact_sink' type-id='c477eb42' id='0c49293f'/>
    <typedef-decl name='gamc_figure_kind' type-id='38f928c9' id='0b0ae1e8'/>
    <typedef-decl name='gamc_figure_sink' type-id='6e074bec' id='d1a0c26d'/>
    <typedef-decl name='gamc_file_list' type-id='cb266d5d' id='0c5463d8'/>
    <typedef-decl name='gamc_fit' type-id='8ea4d261' id='44eaa678'/>
    <typedef-decl name='gamc_fit_mode' type-id='fab2b321' id='a27300b2'/>
    <typedef-decl name='gamc_gradient_time' type-id='087747d2' id='2edf431b'/>
    <typedef-decl name='gamc_hang_handler' type-id='c039af2e' id='5a11b816'/>
    <typedef-decl name='gamc_host' type-id='6fcb2afc' id='f4a49fe3'/>
    <typedef-decl name='gamc_input' type-id='c1b8c696' id='84a757af'/>
    <typedef-decl name='gamc_input_column' type-id='291dfdd1' id='0714c0ba'/>
    <typedef-decl name='gamc_inputs' type-id='dae11a7f' id='af6f4f54'/>
    <typedef-decl name='gamc_kernel_adaptation' type-id='c45b9f41' id='890d7560'/>
    <typedef-decl name='gamc_kernel_api' type-id='01b7f4d4' id='78090c53'/>
    <typedef-decl name='gamc_kernel_archive' type-id='23d56362' id='0c5149f1'/>
    <typedef-decl name='gamc_kernel_facts' type-id='c515e01b' id='c1644810'/>
    <typedef-decl name='gamc_kernel_fit' type-id='a107b323' id='8d1a1d08'/>
    <typedef-decl name='gamc_kernel_give_metric' type-id='a281b982' id='5e7d9061'/>
    <typedef-decl name='gamc_kernel_mixture' type-id='9a2b9df0' id='e2a79fff'/>
    <typedef-decl name='gamc_kernel_published' type-id='531f667e' id='a7a29ef5'/>
    <typedef-decl name='gamc_kernel_search' type-id='5facf540' id='a6e75d05'/>
    <typedef-decl name='gamc_kernel_setup' type-id='8a4925b9' id='2ab1b8ba'/>
    <typedef-decl name='gamc_kernel_shape' type-id='fe134171' id='2702930a'/>
    <typedef-decl name='gamc_kernel_statistics' type-id='2528ca4f' id='59304fc6'/>
    <typedef-decl name='gamc_kernel_take_covariance' type-id='fd51c5c5' id='5c048ba2'/>
    <typedef-decl name='gamc_listed_parameter' type-id='7961701f' id='10bbdf9c'/>
    <typedef-decl name='gamc_log_handler' type-id='5ba33c67' id='a1e6440e'/>
    <typedef-decl name='gamc_mixture' type-id='d7bf75ee' id='ef72910f'/>
    <typedef-decl name='gamc_mixture_component' type-id='77d7d37e' id='e3c291df'/>
    <typedef-decl name='gamc_mixture_step' type-id='690f2321' id='ef346e92'/>
    <typedef-decl name='gamc_mode' type-id='1b48d5d9' id='e21307c6'/>
    <typedef-decl name='gamc_model_api' type-id='b3928000' id='5afc6641'/>
    <typedef-decl name='gamc_model_archive' type-id='688a19de' id='ce147ceb'/>
    <typedef-decl name='gamc_model_batch' type-id='013fee68' id='73bb5e05'/>
    <typedef-decl name='gamc_model_batch_report' type-id='593db43b' id='49a45adc'/>
    <typedef-decl name='gamc_model_bounds' type-id='665c48d1' id='0ff35b0e'/>
    <typedef-decl name='gamc_model_checks' type-id='16a0e801' id='78aa17b2'/>
    <typedef-decl name='gamc_model_coordinates' type-id='225aa94f' id='053bdfb2'/>
    <typedef-decl name='gamc_model_costs' type-id='524e0482' id='aaed2cbb'/>
    <typedef-decl name='gamc_model_curves' type-id='82e45c28' id='eb1637a3'/>
    <typedef-decl name='gamc_model_display' type-id='706c0d3e' id='36d09863'/>
    <typedef-decl name='gamc_model_expense' type-id='75b08164' id='8cd5bd41'/>
    <typedef-decl name='gamc_model_figures' type-id='83b94c69' id='accf0b50'/>
    <typedef-decl name='gamc_model_gradient' type-id='e6b8d180' id='695a0d6f'/>
    <typedef-decl name='gamc_model_metric' type-id='c24056d4' id='6497713f'/>
    <typedef-decl name='gamc_model_metric_derivatives' type-id='5a4da59d' id='864e354e'/>
    <typedef-decl name='gamc_model_moves' type-id='f179a24a' id='9a6c7e8b'/>
    <typedef-decl name='gamc_model_observed' type-id='d86be528' id='ba1d54b3'/>
    <typedef-decl name='gamc_model_parameters' type-id='2f802784' id='2e87896b'/>
    <typedef-decl name='gamc_model_predictive' type-id='73471f21' id='20059aca'/>
    <typedef-decl name='gamc_model_prior' type-id='61a8f4bc' id='6ee4aa35'/>
    <typedef-decl name='gamc_model_residuals' type-id='855a7b34' id='81dd7255'/>
    <typedef-decl name='gamc_model_rivals' type-id='2c6160c5' id='7986cce2'/>
    <typedef-decl name='gamc_model_shape' type-id='d0a3a745' id='8767bcdc'/>
    <typedef-decl name='gamc_model_simulate' type-id='f85f972a' id='601e7ca1'/>
    <typedef-decl name='gamc_model_start' type-id='bb1c32ac' id='9afbd461'/>
    <typedef-decl name='gamc_model_variants' type-id='1dd549d6' id='48a12395'/>
    <typedef-decl name='gamc_modes' type-id='9da85a9e' id='98f521ef'/>
    <typedef-decl name='gamc_moves_outcome' type-id='a2c400b7' id='779e976e'/>
    <typedef-decl name='gamc_moves_shape' type-id='b69ad6e2' id='eba4a957'/>
    <typedef-decl name='gamc_numeral' type-id='203feb18' id='ae1951b1'/>
    <typedef-decl name='gamc_observations' type-id='6c62d195' id='fb52769e'/>
    <typedef-decl name='gamc_observed_column' type-id='b8d26699' id='05bf2d1c'/>
    <typedef-decl name='gamc_ode' type-id='6c8bb154' id='568ced05'/>
    <typedef-decl name='gamc_ode_events' type-id='64db5d68' id='b9000deb'/>
    <typedef-decl name='gamc_ode_method' type-id='74d7f014' id='b780dae3'/>
    <typedef-decl name='gamc_ode_problem' type-id='c95a6f70' id='3a2dfcf5'/>
    <typedef-decl name='gamc_offer' type-id='5d259a64' id='fbc63859'/>
    <typedef-decl name='gamc_option' type-id='4b831227' id='d31f6898'/>
    <typedef-decl name='gamc_panel' type-id='4b2837b0' id='4dabd489'/>
    <typedef-decl name='gamc_parameter_list' type-id='e04bb5fa' id='a7c2c3f5'/>
    <typedef-decl name='gamc_plugin' type-id='6c8a608d' id='f5d7f1de'/>
    <typedef-decl name='gamc_printer' type-id='30ff1422' id='86e64773'/>
    <typedef-decl name='gamc_progress' type-id='c1880dad' id='2347c4c2'/>
    <typedef-decl name='gamc_progress_handler' type-id='a1c2b327' id='5fca7ba1'/>
    <typedef-decl name='gamc_quantiles' type-id='6f14474c' id='4f3a5589'/>
    <typedef-decl name='gamc_quantity' type-id='d64cca9b' id='0fc283bc'/>
    <typedef-decl name='gamc_question' type-id='0bde918a' id='5e00a441'/>
    <typedef-decl name='gamc_questions' type-id='a85fcafb' id='2d027ab6'/>
    <typedef-decl name='gamc_random' type-id='0f18ad5d' id='6e689bf6'/>
    <typedef-decl name='gamc_random_callback' type-id='e4ca20ab' id='af4449b4'/>
    <typedef-decl name='gamc_recorder' type-id='337ac835' id='dc8e308f'/>
    <typedef-decl name='gamc_results' type-id='5b0a6948' id='4fb183c1'/>
    <typedef-decl name='gamc_results_random' type-id='531cfc72' id='8fbcccb5'/>
    <typedef-decl name='gamc_run' type-id='f2450c13' id='6a008136'/>
    <typedef-decl name='gamc_schedule_api' type-id='2630b388' id='1782e827'/>
    <typedef-decl name='gamc_schedule_shape' type-id='ebd939cd' id='26b5f3c6'/>
    <typedef-decl name='gamc_search_host' type-id='a19fcfc9' id='7d222f48'/>
    <typedef-decl name='gamc_search_task' type-id='e6c59dfc' id='878a4a03'/>
    <typedef-decl name='gamc_state' type-id='7fb1ed37' id='697dc3aa'/>
    <typedef-decl name='gamc_status' type-id='3ff5601b' id='ea225e0b'/>
    <typedef-decl name='gamc_summary' type-id='a57268de' id='71708187'/>
    <typedef-decl name='gamc_table' type-id='e58fcb86' id='9ff433a3'/>
    <typedef-decl name='gamc_table_sink' type-id='727e3e34' id='ac53c32f'/>
    <typedef-decl name='gamc_tape' type-id='feea75da' id='c9c3c679'/>
    <typedef-decl name='gamc_target' type-id='86920833' id='156e3d5c'/>
    <typedef-decl name='gamc_target_moves' type-id='7c04ae46' id='ed3fec11'/>
    <typedef-decl name='gamc_target_prior' type-id='1cf471f0' id='94c305cb'/>
    <typedef-decl name='gamc_target_residuals' type-id='04ff8c70' id='2e9e23cb'/>
    <typedef-decl name='gamc_task_tools' type-id='d499a4cb' id='f4ab214c'/>
    <typedef-decl name='gamc_text_file' type-id='bcdd5514' id='c52b5821'/>
    <typedef-decl name='gamc_thread_wrapper' type-id='80a0d3f5' id='4750b1c1'/>
    <typedef-decl name='gamc_tuner' type-id='c5b63fca' id='3e3dbc9f'/>
    <typedef-decl name='gamc_value' type-id='663e601b' id='c8a81e16'/>
    <typedef-decl name='gamc_warmup_outline' type-id='97c11ecb' id='ebcd1134'/>
    <typedef-decl name='gamc_writer_api' type-id='96582992' id='c5940229'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='int64_t' type-id='0c9942d2' id='9da381c4'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uint32_t' type-id='62f1140c' id='8f92235e'/>
    <typedef-decl name='uint64_t' type-id='8910171f' id='9c313c2d'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eed'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <type-decl name='unsigned short int' size-in-bits='16' id='f0981eec'/>
    <pointer-type-def type-id='aa12d1ba' size-in-bits='64' id='822cd80b'/>
    <pointer-type-def type-id='ec1ed955' size-in-bits='64' id='dca988a5'/>
    <pointer-type-def type-id='a4036571' size-in-bits='64' id='570f8c59'/>
    <pointer-type-def type-id='bb4788fa' size-in-bits='64' id='cecf4ea7'/>
    <pointer-type-def type-id='010ae0b9' size-in-bits='64' id='e4c6fa61'/>
    <pointer-type-def type-id='79bd3751' size-in-bits='64' id='c65a1f29'/>
    <pointer-type-def type-id='7a01ba0f' size-in-bits='64' id='126ee5bc'/>
    <pointer-type-def type-id='e0e37a39' size-in-bits='64' id='af3b614d'/>
    <pointer-type-def type-id='66422f1e' size-in-bits='64' id='4d4017d8'/>
    <pointer-type-def type-id='b15e47d4' size-in-bits='64' id='a752ed96'/>
    <pointer-type-def type-id='d48a98b1' size-in-bits='64' id='54734175'/>
    <pointer-type-def type-id='2eb1d9f3' size-in-bits='64' id='ee22e777'/>
    <pointer-type-def type-id='f63515fa' size-in-bits='64' id='d085e9f4'/>
    <pointer-type-def type-id='ccbfdb92' size-in-bits='64' id='12a0ffcc'/>
    <pointer-type-def type-id='01f61b02' size-in-bits='64' id='05cdc36c'/>
    <pointer-type-def type-id='753ab277' size-in-bits='64' id='3f2c01b3'/>
    <pointer-type-def type-id='746a80dc' size-in-bits='64' id='6874b0e6'/>
    <pointer-type-def type-id='c894953d' size-in-bits='64' id='d8e6b335'/>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <pointer-type-def type-id='48ed3849' size-in-bits='64' id='306fc3d9'/>
    <pointer-type-def type-id='08ea94f2' size-in-bits='64' id='e1485008'/>
    <pointer-type-def type-id='04e8500f' size-in-bits='64' id='deb62a3f'/>
    <pointer-type-def type-id='04f99930' size-in-bits='64' id='eeec03ee'/>
    <pointer-type-def type-id='48f7c5a5' size-in-bits='64' id='6d0c001d'/>
    <pointer-type-def type-id='48f5870e' size-in-bits='64' id='fe83bdac'/>
    <pointer-type-def type-id='04f2dd6b' size-in-bits='64' id='0b524d53'/>
    <pointer-type-def type-id='44dbe8dc' size-in-bits='64' id='5c2fbb42'/>
    <pointer-type-def type-id='08d94bd1' size-in-bits='64' id='e9129c21'/>
    <pointer-type-def type-id='f0110942' size-in-bits='64' id='52d1ceb8'/>
    <pointer-type-def type-id='d85826bf' size-in-bits='64' id='27c4bc8f'/>
    <pointer-type-def type-id='9c5b99e2' size-in-bits='64' id='ec3315d8'/>
    <pointer-type-def type-id='9c5dd879' size-in-bits='64' id='7abb8aa9'/>
    <pointer-type-def type-id='ac0e5f9f' size-in-bits='64' id='8fa0a9ef'/>
    <pointer-type-def type-id='ac151b64' size-in-bits='64' id='3339fbca'/>
    <pointer-type-def type-id='f01347d9' size-in-bits='64' id='e15a4389'/>
    <pointer-type-def type-id='f01a039e' size-in-bits='64' id='acf3d45c'/>
    <pointer-type-def type-id='ec17bebb' size-in-bits='64' id='3a60fe43'/>
    <pointer-type-def type-id='92a4d25b' size-in-bits='64' id='4a7747e3'/>
    <pointer-type-def type-id='ac1fa8c0' size-in-bits='64' id='dfd6e85e'/>
    <pointer-type-def type-id='b01d7075' size-in-bits='64' id='9d57e58d'/>
    <pointer-type-def type-id='affd1cca' size-in-bits='64' id='eb7474a0'/>
    <pointer-type-def type-id='abfad7e7' size-in-bits='64' id='88e1b7b7'/>
    <pointer-type-def type-id='89feb1ec' size-in-bits='64' id='01f1dab2'/>
    <pointer-type-def type-id='b1435641' size-in-bits='64' id='78010a71'/>
    <pointer-type-def type-id='ad458e8c' size-in-bits='64' id='6a7f8f52'/>
    <pointer-type-def type-id='05c2f416' size-in-bits='64' id='4de67a74'/>
    <pointer-type-def type-id='ed4831e3' size-in-bits='64' id='51a65f6b'/>
    <pointer-type-def type-id='f14a76c6' size-in-bits='64' id='c4393584'/>
    <pointer-type-def type-id='b14c509d' size-in-bits='64' id='d2231015'/>
    <pointer-type-def type-id='ed4eeda8' size-in-bits='64' id='153fe3a6'/>
    <pointer-type-def type-id='ed512c3f' size-in-bits='64' id='abc8650f'/>
    <pointer-type-def type-id='664ac0b7' size-in-bits='64' id='a4ad3727'/>
    <pointer-type-def type-id='cd5f2f4f' size-in-bits='64' id='b1d79bff'/>
    <pointer-type-def type-id='49f79167' size-in-bits='64' id='bdb9bc37'/>
    <pointer-type-def type-id='12da2087' size-in-bits='64' id='5a617057'/>
    <pointer-type-def type-id='4df9d64a' size-in-bits='64' id='204c7920'/>
    <pointer-type-def type-id='f2db57a4' size-in-bits='64' id='dd4ad48a'/>
    <pointer-type-def type-id='8e0573fd' size-in-bits='64' id='69955b75'/>
    <pointer-type-def type-id='4a08da88' size-in-bits='64' id='2df02d06'/>
    <pointer-type-def type-id='5ddd38d2' size-in-bits='64' id='bb40ae68'/>
    <pointer-type-def type-id='4a008bc3' size-in-bits='64' id='67dc3fcb'/>
    <pointer-type-def type-id='4e02d0a6' size-in-bits='64' id='5a6e4c64'/>
    <pointer-type-def type-id='8e100159' size-in-bits='64' id='16324809'/>
    <pointer-type-def type-id='4a11d4e4' size-in-bits='64' id='6812004a'/>
    <qualified-type-def type-id='7a01ba0f' const='yes' id='2bb7f5ff'/>
    <pointer-type-def type-id='2bb7f5ff' size-in-bits='64' id='a797fe4f'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <pointer-type-def type-id='403dbc71' size-in-bits='64' id='e5f872ed'/>
    <pointer-type-def type-id='b8ba6b2b' size-in-bits='64' id='8a856d67'/>
    <pointer-type-def type-id='2c333ed1' size-in-bits='64' id='d729b77d'/>
    <pointer-type-def type-id='03deb0ad' size-in-bits='64' id='cea04bf1'/>
    <pointer-type-def type-id='4326f3d0' size-in-bits='64' id='d84375e2'/>
    <pointer-type-def type-id='d4dace2c' size-in-bits='64' id='39b15506'/>
    <pointer-type-def type-id='9396a92d' size-in-bits='64' id='f9a00bb9'/>
    <qualified-type-def type-id='80f4b756' const='yes' id='b99c00c9'/>
    <pointer-type-def type-id='b99c00c9' size-in-bits='64' id='13956559'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <pointer-type-def type-id='a6370261' size-in-bits='64' id='f3989c11'/>
    <qualified-type-def type-id='84579fc1' const='yes' id='814739b1'/>
    <pointer-type-def type-id='814739b1' size-in-bits='64' id='1e1faf01'/>
    <qualified-type-def type-id='09309df4' const='yes' id='ec1787c4'/>
    <pointer-type-def type-id='ec1787c4' size-in-bits='64' id='970afbaa'/>
    <qualified-type-def type-id='72306046' const='yes' id='dc3b70b6'/>
    <pointer-type-def type-id='dc3b70b6' size-in-bits='64' id='4d924594'/>
    <qualified-type-def type-id='4342e63b' const='yes' id='e140eceb'/>
    <pointer-type-def type-id='e140eceb' size-in-bits='64' id='5a34b3d3'/>
    <qualified-type-def type-id='280b83f7' const='yes' id='7d18c287'/>
    <pointer-type-def type-id='7d18c287' size-in-bits='64' id='9afa7657'/>
    <qualified-type-def type-id='2a508358' const='yes' id='31347348'/>
    <pointer-type-def type-id='31347348' size-in-bits='64' id='d791a346'/>
    <pointer-type-def type-id='37e1846a' size-in-bits='64' id='f725495c'/>
    <qualified-type-def type-id='d7361919' const='yes' id='b49520c9'/>
    <pointer-type-def type-id='b49520c9' size-in-bits='64' id='29c2c559'/>
    <qualified-type-def type-id='57d64ad3' const='yes' id='c7f84fc3'/>
    <pointer-type-def type-id='c7f84fc3' size-in-bits='64' id='b4e5cbcb'/>
    <qualified-type-def type-id='70bc9570' const='yes' id='087544c0'/>
    <pointer-type-def type-id='087544c0' size-in-bits='64' id='3a9b7c5e'/>
    <qualified-type-def type-id='ac2e15e2' const='yes' id='a1ab5512'/>
    <pointer-type-def type-id='a1ab5512' size-in-bits='64' id='b8b72728'/>
    <qualified-type-def type-id='96b2b7f9' const='yes' id='55848769'/>
    <pointer-type-def type-id='55848769' size-in-bits='64' id='e2a0ee79'/>
    <qualified-type-def type-id='cf889ac8' const='yes' id='a3840938'/>
    <pointer-type-def type-id='a3840938' size-in-bits='64' id='7ada4756'/>
    <pointer-type-def type-id='7ada4756' size-in-bits='64' id='e19e8834'/>
    <qualified-type-def type-id='2c5ecb3d' const='yes' id='40ab33ed'/>
    <pointer-type-def type-id='40ab33ed' size-in-bits='64' id='94828245'/>
    <qualified-type-def type-id='e2342153' const='yes' id='69e55383'/>
    <pointer-type-def type-id='69e55383' size-in-bits='64' id='5d02b30b'/>
    <qualified-type-def type-id='0c49293f' const='yes' id='e49a94cf'/>
    <pointer-type-def type-id='e49a94cf' size-in-bits='64' id='c458647f'/>
    <qualified-type-def type-id='0b0ae1e8' const='yes' id='cddfa838'/>
    <pointer-type-def type-id='cddfa838' size-in-bits='64' id='29159456'/>
    <qualified-type-def type-id='d1a0c26d' const='yes' id='4f8b129d'/>
    <pointer-type-def type-id='4f8b129d' size-in-bits='64' id='eeee7615'/>
    <qualified-type-def type-id='0c5463d8' const='yes' id='7543a228'/>
    <pointer-type-def type-id='7543a228' size-in-bits='64' id='9b780926'/>
    <qualified-type-def type-id='44eaa678' const='yes' id='23c768c8'/>
    <pointer-type-def type-id='23c768c8' size-in-bits='64' id='34ea1bc6'/>
    <qualified-type-def type-id='f4a49fe3' const='yes' id='7ca3f0f3'/>
    <pointer-type-def type-id='7ca3f0f3' size-in-bits='64' id='0f14259b'/>
    <qualified-type-def type-id='84a757af' const='yes' id='78473a3f'/>
    <pointer-type-def type-id='78473a3f' size-in-bits='64' id='6d206f0f'/>
    <qualified-type-def type-id='0714c0ba' const='yes' id='69a0feea'/>
    <pointer-type-def type-id='69a0feea' size-in-bits='64' id='08710840'/>
    <qualified-type-def type-id='78090c53' const='yes' id='a6a65dc3'/>
    <pointer-type-def type-id='a6a65dc3' size-in-bits='64' id='40e5d5cb'/>
    <qualified-type-def type-id='2ab1b8ba' const='yes' id='08e685ca'/>
    <pointer-type-def type-id='08e685ca' size-in-bits='64' id='e2e4bfa0'/>
    <qualified-type-def type-id='10bbdf9c' const='yes' id='e6bbc50c'/>
    <pointer-type-def type-id='e6bbc50c' size-in-bits='64' id='5f975ad2'/>
    <qualified-type-def type-id='ef72910f' const='yes' id='998380bf'/>
    <pointer-type-def type-id='998380bf' size-in-bits='64' id='3f036a8f'/>
    <qualified-type-def type-id='e3c291df' const='yes' id='0fbaf3af'/>
    <pointer-type-def type-id='0fbaf3af' size-in-bits='64' id='484d5a5f'/>
    <qualified-type-def type-id='e21307c6' const='yes' id='db7ff616'/>
    <pointer-type-def type-id='db7ff616' size-in-bits='64' id='c670a074'/>
    <qualified-type-def type-id='5afc6641' const='yes' id='31749df1'/>
    <pointer-type-def type-id='31749df1' size-in-bits='64' id='b5947fc1'/>
    <qualified-type-def type-id='05bf2d1c' const='yes' id='1bcc0e2c'/>
    <pointer-type-def type-id='1bcc0e2c' size-in-bits='64' id='c83a1372'/>
    <qualified-type-def type-id='568ced05' const='yes' id='52ef78b5'/>
    <pointer-type-def type-id='52ef78b5' size-in-bits='64' id='2dfae24d'/>
    <qualified-type-def type-id='b9000deb' const='yes' id='57ccae3b'/>
    <pointer-type-def type-id='57ccae3b' size-in-bits='64' id='483604c3'/>
    <qualified-type-def type-id='b780dae3' const='yes' id='e9e1f5b3'/>
    <pointer-type-def type-id='e9e1f5b3' size-in-bits='64' id='c7b59fdb'/>
    <qualified-type-def type-id='3a2dfcf5' const='yes' id='12e2b685'/>
    <pointer-type-def type-id='12e2b685' size-in-bits='64' id='69e5957d'/>
    <qualified-type-def type-id='fbc63859' const='yes' id='5514f8a9'/>
    <pointer-type-def type-id='5514f8a9' size-in-bits='64' id='73033639'/>
    <qualified-type-def type-id='4b831227' const='yes' id='d9961368'/>
    <qualified-type-def type-id='d31f6898' const='yes' id='d9961369'/>
    <pointer-type-def type-id='d9961368' size-in-bits='64' id='c94050e7'/>
    <pointer-type-def type-id='d9961369' size-in-bits='64' id='c94050e6'/>
    <qualified-type-def type-id='4dabd489' const='yes' id='65263bd9'/>
    <pointer-type-def type-id='65263bd9' size-in-bits='64' id='2e305f89'/>
    <qualified-type-def type-id='6c8a608d' const='yes' id='4f45d72e'/>
    <qualified-type-def type-id='f5d7f1de' const='yes' id='4f45d72f'/>
    <pointer-type-def type-id='4f45d72e' size-in-bits='64' id='cef17b4c'/>
    <pointer-type-def type-id='4f45d72f' size-in-bits='64' id='cef17b4d'/>
    <pointer-type-def type-id='567bd8da' size-in-bits='64' id='ef413ca4'/>
    <qualified-type-def type-id='2347c4c2' const='yes' id='a1370032'/>
    <pointer-type-def type-id='a1370032' size-in-bits='64' id='e19525c8'/>
    <qualified-type-def type-id='0fc283bc' const='yes' id='13d9582c'/>
    <pointer-type-def type-id='13d9582c' size-in-bits='64' id='45259172'/>
    <qualified-type-def type-id='5e00a441' const='yes' id='c8854ed1'/>
    <pointer-type-def type-id='c8854ed1' size-in-bits='64' id='a4db5521'/>
    <qualified-type-def type-id='6e689bf6' const='yes' id='4e0c5826'/>
    <pointer-type-def type-id='4e0c5826' size-in-bits='64' id='e96e9ae4'/>
    <qualified-type-def type-id='4fb183c1' const='yes' id='3dd74fd1'/>
    <pointer-type-def type-id='3dd74fd1' size-in-bits='64' id='54f2e821'/>
    <pointer-type-def type-id='3d4024d5' size-in-bits='64' id='5bc0e779'/>
    <qualified-type-def type-id='6a008136' const='yes' id='8bb75aa6'/>
    <pointer-type-def type-id='8bb75aa6' size-in-bits='64' id='7da38a64'/>
    <pointer-type-def type-id='9e8720a4' size-in-bits='64' id='e4ddd1f6'/>
    <qualified-type-def type-id='7d222f48' const='yes' id='b79e18d8'/>
    <pointer-type-def type-id='b79e18d8' size-in-bits='64' id='ffe144f6'/>
    <qualified-type-def type-id='697dc3aa' const='yes' id='42f567ba'/>
    <pointer-type-def type-id='42f567ba' size-in-bits='64' id='f85207b0'/>
    <qualified-type-def type-id='71708187' const='yes' id='4316c5f7'/>
    <pointer-type-def type-id='4316c5f7' size-in-bits='64' id='79d97ae7'/>
    <qualified-type-def type-id='9ff433a3' const='yes' id='aa46db33'/>
    <pointer-type-def type-id='aa46db33' size-in-bits='64' id='268ae85b'/>
    <qualified-type-def type-id='ac53c32f' const='yes' id='1fc13b5f'/>
    <pointer-type-def type-id='1fc13b5f' size-in-bits='64' id='7230992f'/>
    <qualified-type-def type-id='c9c3c679' const='yes' id='2a5ffdc9'/>
    <pointer-type-def type-id='2a5ffdc9' size-in-bits='64' id='981cac59'/>
    <qualified-type-def type-id='156e3d5c' const='yes' id='95400b0c'/>
    <pointer-type-def type-id='95400b0c' size-in-bits='64' id='19d18cd2'/>
    <qualified-type-def type-id='f4ab214c' const='yes' id='1115a8fc'/>
    <pointer-type-def type-id='1115a8fc' size-in-bits='64' id='bb18c8e2'/>
    <qualified-type-def type-id='663e601b' const='yes' id='f8c6f046'/>
    <qualified-type-def type-id='c8a81e16' const='yes' id='f8c6f047'/>
    <pointer-type-def type-id='f8c6f046' size-in-bits='64' id='0d2c7a05'/>
    <pointer-type-def type-id='f8c6f047' size-in-bits='64' id='0d2c7a04'/>
    <pointer-type-def type-id='3caccf9f' size-in-bits='64' id='505922f3'/>
    <pointer-type-def type-id='6f75f5af' size-in-bits='64' id='6ba96373'/>
    <qualified-type-def type-id='b59d7dce' const='yes' id='d0fa5dde'/>
    <pointer-type-def type-id='d0fa5dde' size-in-bits='64' id='ee21e71c'/>
    <qualified-type-def type-id='8f92235e' const='yes' id='b9930aae'/>
    <pointer-type-def type-id='b9930aae' size-in-bits='64' id='a6798dcc'/>
    <pointer-type-def type-id='a4eae5e4' size-in-bits='64' id='4f68cf3e'/>
    <pointer-type-def type-id='3d24b25f' size-in-bits='64' id='7b1147a3'/>
    <pointer-type-def type-id='5d76204c' size-in-bits='64' id='eeb74726'/>
    <pointer-type-def type-id='ce796f0b' size-in-bits='64' id='d5e7a647'/>
    <pointer-type-def type-id='2e5c5dd8' size-in-bits='64' id='22b3b5c2'/>
    <pointer-type-def type-id='941d7a62' size-in-bits='64' id='4c29980c'/>
    <pointer-type-def type-id='103be2e3' size-in-bits='64' id='f106a14f'/>
    <pointer-type-def type-id='b52b979d' size-in-bits='64' id='7d84dac9'/>
    <pointer-type-def type-id='fcc29f4f' size-in-bits='64' id='43d40c33'/>
    <pointer-type-def type-id='8d6f43dd' size-in-bits='64' id='7e8f5cc1'/>
    <pointer-type-def type-id='48f0697f' size-in-bits='64' id='a7d3834b'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='b1680c25' size-in-bits='64' id='5f93c911'/>
    <pointer-type-def type-id='7408d286' size-in-bits='64' id='55e3a4c4'/>
    <pointer-type-def type-id='be03860e' size-in-bits='64' id='537dd7c7'/>
    <pointer-type-def type-id='5aca6b09' size-in-bits='64' id='b0e8bbc0'/>
    <pointer-type-def type-id='78cfe81d' size-in-bits='64' id='d3408d0e'/>
    <pointer-type-def type-id='2b5a0db5' size-in-bits='64' id='83b7e946'/>
    <pointer-type-def type-id='7c73f264' size-in-bits='64' id='8ebe2012'/>
    <pointer-type-def type-id='84579fc1' size-in-bits='64' id='02dd01de'/>
    <pointer-type-def type-id='09309df4' size-in-bits='64' id='2b2fd525'/>
    <pointer-type-def type-id='3756650b' size-in-bits='64' id='8d5d205b'/>
    <pointer-type-def type-id='01c4214c' size-in-bits='64' id='d14e4973'/>
    <pointer-type-def type-id='72306046' size-in-bits='64' id='17ff47d1'/>
    <pointer-type-def type-id='4342e63b' size-in-bits='64' id='d9a4a900'/>
    <pointer-type-def type-id='280b83f7' size-in-bits='64' id='d8e9f2fe'/>
    <pointer-type-def type-id='2a508358' size-in-bits='64' id='eb12bc23'/>
    <pointer-type-def type-id='d7361919' size-in-bits='64' id='a094623e'/>
    <pointer-type-def type-id='57d64ad3' size-in-bits='64' id='241ec746'/>
    <pointer-type-def type-id='62c61c56' size-in-bits='64' id='cbc0dedb'/>
    <pointer-type-def type-id='70bc9570' size-in-bits='64' id='b2196f7d'/>
    <pointer-type-def type-id='70135700' size-in-bits='64' id='e8aca182'/>
    <pointer-type-def type-id='ac2e15e2' size-in-bits='64' id='86e74ed5'/>
    <pointer-type-def type-id='96b2b7f9' size-in-bits='64' id='419b9b80'/>
    <pointer-type-def type-id='cf889ac8' size-in-bits='64' id='b0011509'/>
    <pointer-type-def type-id='9310f31f' size-in-bits='64' id='c685d040'/>
    <pointer-type-def type-id='2c5ecb3d' size-in-bits='64' id='6b6a0ce2'/>
    <pointer-type-def type-id='273a0bca' size-in-bits='64' id='89427d95'/>
    <pointer-type-def type-id='bc7808a1' size-in-bits='64' id='64833cbe'/>
    <pointer-type-def type-id='edb434ed' size-in-bits='64' id='f139abe2'/>
    <pointer-type-def type-id='fec41a17' size-in-bits='64' id='4dc69fa2'/>
    <pointer-type-def type-id='4dc69fa2' size-in-bits='64' id='f7ad2318'/>
    <pointer-type-def type-id='e2342153' size-in-bits='64' id='13330e4e'/>
    <pointer-type-def type-id='0c49293f' size-in-bits='64' id='34787930'/>
    <pointer-type-def type-id='0b0ae1e8' size-in-bits='64' id='a3c43de1'/>
    <pointer-type-def type-id='d1a0c26d' size-in-bits='64' id='8d13a89a'/>
    <pointer-type-def type-id='0c5463d8' size-in-bits='64' id='b459437d'/>
    <pointer-type-def type-id='44eaa678' size-in-bits='64' id='abfa70f9'/>
    <pointer-type-def type-id='abfa70f9' size-in-bits='64' id='8e3f9c29'/>
    <pointer-type-def type-id='a27300b2' size-in-bits='64' id='d7f81bf9'/>
    <pointer-type-def type-id='2edf431b' size-in-bits='64' id='54756d10'/>
    <pointer-type-def type-id='5a11b816' size-in-bits='64' id='e54cc541'/>
    <pointer-type-def type-id='f4a49fe3' size-in-bits='64' id='9b9d88ca'/>
    <pointer-type-def type-id='84a757af' size-in-bits='64' id='1f0e22ec'/>
    <pointer-type-def type-id='0714c0ba' size-in-bits='64' id='c80e3559'/>
    <pointer-type-def type-id='af6f4f54' size-in-bits='64' id='2ae08f57'/>
    <pointer-type-def type-id='890d7560' size-in-bits='64' id='751e4199'/>
    <pointer-type-def type-id='78090c53' size-in-bits='64' id='38295dd2'/>
    <pointer-type-def type-id='0c5149f1' size-in-bits='64' id='e4319be0'/>
    <pointer-type-def type-id='c1644810' size-in-bits='64' id='75c1c52b'/>
    <pointer-type-def type-id='8d1a1d08' size-in-bits='64' id='1ba62ee3'/>
    <pointer-type-def type-id='5e7d9061' size-in-bits='64' id='9987da40'/>
    <pointer-type-def type-id='e2a79fff' size-in-bits='64' id='b346a9e6'/>
    <pointer-type-def type-id='a7a29ef5' size-in-bits='64' id='7014d7f4'/>
    <pointer-type-def type-id='a6e75d05' size-in-bits='64' id='d8d60546'/>
    <pointer-type-def type-id='2ab1b8ba' size-in-bits='64' id='b32f2e71'/>
    <pointer-type-def type-id='2702930a' size-in-bits='64' id='64409e79'/>
    <pointer-type-def type-id='59304fc6' size-in-bits='64' id='53229257'/>
    <pointer-type-def type-id='5c048ba2' size-in-bits='64' id='89dcdf75'/>
    <pointer-type-def type-id='10bbdf9c' size-in-bits='64' id='e17d0bf7'/>
    <pointer-type-def type-id='a1e6440e' size-in-bits='64' id='7fe68113'/>
    <pointer-type-def type-id='ef72910f' size-in-bits='64' id='b558d654'/>
    <pointer-type-def type-id='e3c291df' size-in-bits='64' id='1a1b7484'/>
    <pointer-type-def type-id='ef346e92' size-in-bits='64' id='64e7a1f9'/>
    <pointer-type-def type-id='e21307c6' size-in-bits='64' id='2fc0cfd1'/>
    <pointer-type-def type-id='5afc6641' size-in-bits='64' id='05f6b0c6'/>
    <pointer-type-def type-id='ce147ceb' size-in-bits='64' id='b34c7cd4'/>
    <pointer-type-def type-id='73bb5e05' size-in-bits='64' id='529a09ae'/>
    <pointer-type-def type-id='49a45adc' size-in-bits='64' id='c7a7067b'/>
    <pointer-type-def type-id='0ff35b0e' size-in-bits='64' id='4d22d5a9'/>
    <pointer-type-def type-id='78aa17b2' size-in-bits='64' id='3ee85d19'/>
    <pointer-type-def type-id='053bdfb2' size-in-bits='64' id='c6708c57'/>
    <pointer-type-def type-id='aaed2cbb' size-in-bits='64' id='572e0de0'/>
    <pointer-type-def type-id='eb1637a3' size-in-bits='64' id='7d549eee'/>
    <pointer-type-def type-id='36d09863' size-in-bits='64' id='96330784'/>
    <pointer-type-def type-id='8cd5bd41' size-in-bits='64' id='430c3d42'/>
    <pointer-type-def type-id='accf0b50' size-in-bits='64' id='61b57021'/>
    <pointer-type-def type-id='695a0d6f' size-in-bits='64' id='7c3dd2a6'/>
    <pointer-type-def type-id='6497713f' size-in-bits='64' id='dbc24bc2'/>
    <pointer-type-def type-id='864e354e' size-in-bits='64' id='99504ead'/>
    <pointer-type-def type-id='9a6c7e8b' size-in-bits='64' id='1c00d978'/>
    <pointer-type-def type-id='ba1d54b3' size-in-bits='64' id='30a102be'/>
    <pointer-type-def type-id='2e87896b' size-in-bits='64' id='fabf4cc2'/>
    <pointer-type-def type-id='20059aca' size-in-bits='64' id='b86fbdf9'/>
    <pointer-type-def type-id='6ee4aa35' size-in-bits='64' id='36c210fa'/>
    <pointer-type-def type-id='81dd7255' size-in-bits='64' id='7975fd92'/>
    <pointer-type-def type-id='7986cce2' size-in-bits='64' id='4c686de5'/>
    <pointer-type-def type-id='8767bcdc' size-in-bits='64' id='a667ac65'/>
    <pointer-type-def type-id='601e7ca1' size-in-bits='64' id='4c0251f8'/>
    <pointer-type-def type-id='9afbd461' size-in-bits='64' id='434344aa'/>
    <pointer-type-def type-id='48a12395' size-in-bits='64' id='555c405c'/>
    <pointer-type-def type-id='98f521ef' size-in-bits='64' id='ae3754f4'/>
    <pointer-type-def type-id='779e976e' size-in-bits='64' id='66d54e7f'/>
    <pointer-type-def type-id='eba4a957' size-in-bits='64' id='3ead48d0'/>
    <pointer-type-def type-id='ae1951b1' size-in-bits='64' id='c5156f3e'/>
    <pointer-type-def type-id='fb52769e' size-in-bits='64' id='ffe3aef5'/>
    <pointer-type-def type-id='05bf2d1c' size-in-bits='64' id='6b94ca41'/>
    <pointer-type-def type-id='568ced05' size-in-bits='64' id='b4d38282'/>
    <pointer-type-def type-id='b9000deb' size-in-bits='64' id='bff97b1e'/>
    <pointer-type-def type-id='b780dae3' size-in-bits='64' id='311513d2'/>
    <pointer-type-def type-id='3a2dfcf5' size-in-bits='64' id='54726576'/>
    <pointer-type-def type-id='fbc63859' size-in-bits='64' id='825d4972'/>
    <pointer-type-def type-id='d31f6898' size-in-bits='64' id='9917037f'/>
    <pointer-type-def type-id='4dabd489' size-in-bits='64' id='80228ee6'/>
    <pointer-type-def type-id='a7c2c3f5' size-in-bits='64' id='fea487b8'/>
    <pointer-type-def type-id='f5d7f1de' size-in-bits='64' id='c59293bd'/>
    <pointer-type-def type-id='86e64773' size-in-bits='64' id='e159084c'/>
    <pointer-type-def type-id='2347c4c2' size-in-bits='64' id='f64cc47d'/>
    <pointer-type-def type-id='5fca7ba1' size-in-bits='64' id='ee26887c'/>
    <pointer-type-def type-id='4f3a5589' size-in-bits='64' id='663a92da'/>
    <pointer-type-def type-id='0fc283bc' size-in-bits='64' id='6af9fa3b'/>
    <pointer-type-def type-id='5e00a441' size-in-bits='64' id='ddf39418'/>
    <pointer-type-def type-id='2d027ab6' size-in-bits='64' id='7b27458b'/>
    <pointer-type-def type-id='6e689bf6' size-in-bits='64' id='c4b7162d'/>
    <pointer-type-def type-id='af4449b4' size-in-bits='64' id='ccabc4f1'/>
    <pointer-type-def type-id='dc8e308f' size-in-bits='64' id='13859a2a'/>
    <pointer-type-def type-id='4fb183c1' size-in-bits='64' id='5a8f8d2e'/>
    <pointer-type-def type-id='8fbcccb5' size-in-bits='64' id='42dcf440'/>
    <pointer-type-def type-id='6a008136' size-in-bits='64' id='3fa44ca3'/>
    <pointer-type-def type-id='1782e827' size-in-bits='64' id='122244ae'/>
    <pointer-type-def type-id='26b5f3c6' size-in-bits='64' id='eece492d'/>
    <pointer-type-def type-id='7d222f48' size-in-bits='64' id='7263d631'/>
    <pointer-type-def type-id='878a4a03' size-in-bits='64' id='ee36007c'/>
    <pointer-type-def type-id='697dc3aa' size-in-bits='64' id='1d621f3f'/>
    <pointer-type-def type-id='ea225e0b' size-in-bits='64' id='e55755aa'/>
    <pointer-type-def type-id='71708187' size-in-bits='64' id='2292c1c4'/>
    <pointer-type-def type-id='9ff433a3' size-in-bits='64' id='8134870c'/>
    <pointer-type-def type-id='40158523' size-in-bits='64' id='b0aa31d3'/>
    <pointer-type-def type-id='ac53c32f' size-in-bits='64' id='b0005b12'/>
    <pointer-type-def type-id='c9c3c679' size-in-bits='64' id='5e378dd8'/>
    <pointer-type-def type-id='5e378dd8' size-in-bits='64' id='437473f6'/>
    <pointer-type-def type-id='156e3d5c' size-in-bits='64' id='3e4c5163'/>
    <pointer-type-def type-id='ed3fec11' size-in-bits='64' id='f7b79f1c'/>
    <pointer-type-def type-id='94c305cb' size-in-bits='64' id='c2aad206'/>
    <pointer-type-def type-id='2e9e23cb' size-in-bits='64' id='a978d4a6'/>
    <pointer-type-def type-id='f4ab214c' size-in-bits='64' id='9b047bcb'/>
    <pointer-type-def type-id='c52b5821' size-in-bits='64' id='a9ce5a12'/>
    <pointer-type-def type-id='4750b1c1' size-in-bits='64' id='0f017f98'/>
    <pointer-type-def type-id='3e3dbc9f' size-in-bits='64' id='43123a88'/>
    <pointer-type-def type-id='c8a81e16' size-in-bits='64' id='0654486b'/>
    <pointer-type-def type-id='ebcd1134' size-in-bits='64' id='c07aa81b'/>
    <pointer-type-def type-id='c5940229' size-in-bits='64' id='21a9f3c0'/>
    <pointer-type-def type-id='b59d7dce' size-in-bits='64' id='78c01427'/>
    <pointer-type-def type-id='68d4dca2' size-in-bits='64' id='0b3762bc'/>
    <pointer-type-def type-id='eb6bab1f' size-in-bits='64' id='7d2f071b'/>
    <pointer-type-def type-id='8d2cd3f4' size-in-bits='64' id='2d89700e'/>
    <pointer-type-def type-id='e01f315e' size-in-bits='64' id='fe83adb0'/>
    <pointer-type-def type-id='598c18d9' size-in-bits='64' id='a7306505'/>
    <pointer-type-def type-id='3d1d5eb3' size-in-bits='64' id='4b5ab5ff'/>
    <pointer-type-def type-id='9536cca7' size-in-bits='64' id='33df29e3'/>
    <pointer-type-def type-id='45cb9a00' size-in-bits='64' id='e7842032'/>
    <pointer-type-def type-id='22498ab6' size-in-bits='64' id='190ebf08'/>
    <pointer-type-def type-id='36a27a41' size-in-bits='64' id='185c33d5'/>
    <pointer-type-def type-id='712e789c' size-in-bits='64' id='d4d8d72e'/>
    <pointer-type-def type-id='40837e06' size-in-bits='64' id='c6779970'/>
    <pointer-type-def type-id='ab74fd6c' size-in-bits='64' id='e059b58e'/>
    <pointer-type-def type-id='ce1d55a4' size-in-bits='64' id='8fedb266'/>
    <pointer-type-def type-id='088f3d91' size-in-bits='64' id='25ee37a5'/>
    <pointer-type-def type-id='3e91b9a8' size-in-bits='64' id='4bb64d22'/>
    <pointer-type-def type-id='87ac6c0d' size-in-bits='64' id='63548c89'/>
    <pointer-type-def type-id='437626ac' size-in-bits='64' id='0ed2559e'/>
    <pointer-type-def type-id='ce266376' size-in-bits='64' id='7be6fd68'/>
    <pointer-type-def type-id='3d388e7b' size-in-bits='64' id='1b01716f'/>
    <pointer-type-def type-id='ae99e0a2' size-in-bits='64' id='2320d194'/>
    <pointer-type-def type-id='bb0eb3e7' size-in-bits='64' id='e96ecb13'/>
    <pointer-type-def type-id='359b3a09' size-in-bits='64' id='00fc3ab5'/>
    <pointer-type-def type-id='3e202505' size-in-bits='64' id='5c8a6919'/>
    <pointer-type-def type-id='a77ce5d8' size-in-bits='64' id='99631f32'/>
    <pointer-type-def type-id='44acd825' size-in-bits='64' id='f5ab8db9'/>
    <pointer-type-def type-id='f082bde7' size-in-bits='64' id='441c883b'/>
    <pointer-type-def type-id='2720284d' size-in-bits='64' id='6c1ecc09'/>
    <pointer-type-def type-id='99e15393' size-in-bits='64' id='d28149c7'/>
    <pointer-type-def type-id='07728dae' size-in-bits='64' id='e9411730'/>
    <pointer-type-def type-id='d3e8ec77' size-in-bits='64' id='342182fb'/>
    <pointer-type-def type-id='ccfeb566' size-in-bits='64' id='ff5d7d60'/>
    <pointer-type-def type-id='32b55cda' size-in-bits='64' id='b8cf7b0c'/>
    <pointer-type-def type-id='d7a98f6c' size-in-bits='64' id='f078fb16'/>
    <pointer-type-def type-id='e1c104a8' size-in-bits='64' id='4b4a6262'/>
    <pointer-type-def type-id='cb1d1fe9' size-in-bits='64' id='c7acea7d'/>
    <pointer-type-def type-id='a85aaf95' size-in-bits='64' id='8f8d91d9'/>
    <pointer-type-def type-id='1384f91d' size-in-bits='64' id='030d0739'/>
    <pointer-type-def type-id='97ba3cde' size-in-bits='64' id='d7e27d58'/>
    <pointer-type-def type-id='5b661107' size-in-bits='64' id='dd54b32b'/>
    <pointer-type-def type-id='1ac2bf3c' size-in-bits='64' id='ce24afe6'/>
    <pointer-type-def type-id='37465a31' size-in-bits='64' id='3d83a685'/>
    <pointer-type-def type-id='46df2a73' size-in-bits='64' id='481fa89f'/>
    <pointer-type-def type-id='9d733bd8' size-in-bits='64' id='37bb9eaa'/>
    <pointer-type-def type-id='b77d776a' size-in-bits='64' id='2c6a5be4'/>
    <pointer-type-def type-id='23c9d497' size-in-bits='64' id='0cb27f3b'/>
    <pointer-type-def type-id='461018a5' size-in-bits='64' id='410f7171'/>
    <pointer-type-def type-id='4e0cee88' size-in-bits='64' id='c9f0804a'/>
    <pointer-type-def type-id='0fa71704' size-in-bits='64' id='35b6ef66'/>
    <pointer-type-def type-id='5db613fe' size-in-bits='64' id='5ed4f198'/>
    <pointer-type-def type-id='43d1b757' size-in-bits='64' id='71e8ee33'/>
    <pointer-type-def type-id='c211799d' size-in-bits='64' id='95315929'/>
    <pointer-type-def type-id='bd43ef7f' size-in-bits='64' id='bebbed2b'/>
    <pointer-type-def type-id='a3d15e15' size-in-bits='64' id='bce3df49'/>
    <pointer-type-def type-id='b40ae1f6' size-in-bits='64' id='6cd93968'/>
    <pointer-type-def type-id='c1a52651' size-in-bits='64' id='5557e815'/>
    <pointer-type-def type-id='6cb46891' size-in-bits='64' id='61bde4ed'/>
    <pointer-type-def type-id='615eb48c' size-in-bits='64' id='948cab7e'/>
    <pointer-type-def type-id='08093db5' size-in-bits='64' id='7b8d4079'/>
    <pointer-type-def type-id='b8df575a' size-in-bits='64' id='a3704cb4'/>
    <pointer-type-def type-id='e58a7e60' size-in-bits='64' id='10366252'/>
    <pointer-type-def type-id='68e2cafa' size-in-bits='64' id='9d60b614'/>
    <pointer-type-def type-id='d4723823' size-in-bits='64' id='ba0ddf8f'/>
    <pointer-type-def type-id='d4faa02d' size-in-bits='64' id='7c22ae99'/>
    <pointer-type-def type-id='9dc3b21a' size-in-bits='64' id='306394b4'/>
    <pointer-type-def type-id='b3cc5780' size-in-bits='64' id='db13f66a'/>
    <pointer-type-def type-id='02490dd8' size-in-bits='64' id='9df0daf2'/>
    <pointer-type-def type-id='fbd6ca2e' size-in-bits='64' id='19ef57c8'/>
    <pointer-type-def type-id='9c56d248' size-in-bits='64' id='5bc1db4a'/>
    <pointer-type-def type-id='ed4f8a1b' size-in-bits='64' id='6a80dcef'/>
    <pointer-type-def type-id='6dd54c36' size-in-bits='64' id='3e074328'/>
    <pointer-type-def type-id='c8a12258' size-in-bits='64' id='799c0bd2'/>
    <pointer-type-def type-id='9f2988c4' size-in-bits='64' id='4e938ab6'/>
    <pointer-type-def type-id='eddc6364' size-in-bits='64' id='b477e726'/>
    <pointer-type-def type-id='8b4fd6ff' size-in-bits='64' id='226ad103'/>
    <pointer-type-def type-id='bedf3372' size-in-bits='64' id='dca1c874'/>
    <pointer-type-def type-id='1755e134' size-in-bits='64' id='18c00276'/>
    <pointer-type-def type-id='e3f67987' size-in-bits='64' id='57d9811b'/>
    <pointer-type-def type-id='985d546a' size-in-bits='64' id='36e7c89c'/>
    <pointer-type-def type-id='b9e952f9' size-in-bits='64' id='d62dbc2d'/>
    <pointer-type-def type-id='d01bacdb' size-in-bits='64' id='669b8c77'/>
    <pointer-type-def type-id='e0a28efc' size-in-bits='64' id='137aa7ae'/>
    <pointer-type-def type-id='b7532074' size-in-bits='64' id='ec346396'/>
    <pointer-type-def type-id='2e3031b7' size-in-bits='64' id='7f37ee33'/>
    <pointer-type-def type-id='c7e8bf22' size-in-bits='64' id='437669a4'/>
    <pointer-type-def type-id='a36aa165' size-in-bits='64' id='2088adc1'/>
    <pointer-type-def type-id='3f530064' size-in-bits='64' id='d98e23d6'/>
    <pointer-type-def type-id='7ca9a8f2' size-in-bits='64' id='21073d24'/>
    <pointer-type-def type-id='4eae5da4' size-in-bits='64' id='80c9d8b6'/>
    <pointer-type-def type-id='0ece3dc5' size-in-bits='64' id='b51db8b9'/>
    <pointer-type-def type-id='8a2711cb' size-in-bits='64' id='9e983c17'/>
    <pointer-type-def type-id='c79a1ecc' size-in-bits='64' id='e2d806fe'/>
    <pointer-type-def type-id='d0e18783' size-in-bits='64' id='d194e8ef'/>
    <pointer-type-def type-id='5d85deee' size-in-bits='64' id='83c60728'/>
    <pointer-type-def type-id='a31fb258' size-in-bits='64' id='d4dc9f22'/>
    <pointer-type-def type-id='202b3766' size-in-bits='64' id='ff735300'/>
    <pointer-type-def type-id='c4e35975' size-in-bits='64' id='01899cd9'/>
    <pointer-type-def type-id='ee361d1c' size-in-bits='64' id='daa9efb6'/>
    <pointer-type-def type-id='ac657b2f' size-in-bits='64' id='7fc8c8eb'/>
    <pointer-type-def type-id='87f20481' size-in-bits='64' id='8efec03d'/>
    <pointer-type-def type-id='a010a333' size-in-bits='64' id='aa03679f'/>
    <pointer-type-def type-id='83ba65f4' size-in-bits='64' id='d56f76b6'/>
    <pointer-type-def type-id='e34b9196' size-in-bits='64' id='d36d9620'/>
    <pointer-type-def type-id='d5018570' size-in-bits='64' id='166d884a'/>
    <pointer-type-def type-id='09dee0b3' size-in-bits='64' id='8caad81f'/>
    <pointer-type-def type-id='d446e500' size-in-bits='64' id='23072322'/>
    <pointer-type-def type-id='ad91e7f3' size-in-bits='64' id='6812b427'/>
    <pointer-type-def type-id='5c0dddc2' size-in-bits='64' id='f904684c'/>
    <pointer-type-def type-id='5549f19b' size-in-bits='64' id='91e6e7df'/>
    <pointer-type-def type-id='fc1f26b6' size-in-bits='64' id='8fa8d318'/>
    <pointer-type-def type-id='a66bca1d' size-in-bits='64' id='6134b511'/>
    <pointer-type-def type-id='15a1c720' size-in-bits='64' id='e7889c32'/>
    <pointer-type-def type-id='c77e4ffa' size-in-bits='64' id='a7fae4f4'/>
    <pointer-type-def type-id='7fc7fe2b' size-in-bits='64' id='e3709fc7'/>
    <pointer-type-def type-id='c69b6fc5' size-in-bits='64' id='164520b1'/>
    <pointer-type-def type-id='6de207b1' size-in-bits='64' id='79f60155'/>
    <pointer-type-def type-id='8f450c9d' size-in-bits='64' id='5e3ebe99'/>
    <pointer-type-def type-id='ed312fe2' size-in-bits='64' id='a4c1617c'/>
    <pointer-type-def type-id='ea39b146' size-in-bits='64' id='2ac01b70'/>
    <pointer-type-def type-id='1dcb71c3' size-in-bits='64' id='ac27fb3f'/>
    <pointer-type-def type-id='060b8ce2' size-in-bits='64' id='ec90dcf4'/>
    <pointer-type-def type-id='63deb22b' size-in-bits='64' id='4c68eeef'/>
    <pointer-type-def type-id='784e2848' size-in-bits='64' id='3263cbc2'/>
    <pointer-type-def type-id='2ea97d28' size-in-bits='64' id='caa804f2'/>
    <pointer-type-def type-id='e6a10686' size-in-bits='64' id='1c7fc618'/>
    <pointer-type-def type-id='7c971f08' size-in-bits='64' id='bc39e232'/>
    <pointer-type-def type-id='dc1e0439' size-in-bits='64' id='8801c625'/>
    <pointer-type-def type-id='8f92235e' size-in-bits='64' id='90421557'/>
    <pointer-type-def type-id='9c313c2d' size-in-bits='64' id='5d6479ae'/>
    <pointer-type-def type-id='8d581069' size-in-bits='64' id='c3247e15'/>
    <pointer-type-def type-id='a1837a4a' size-in-bits='64' id='3d8b266c'/>
    <pointer-type-def type-id='9f3ab0ff' size-in-bits='64' id='3ad9fc13'/>
    <pointer-type-def type-id='acac0515' size-in-bits='64' id='074b3139'/>
    <pointer-type-def type-id='c2d54eca' size-in-bits='64' id='d81fdb24'/>
    <pointer-type-def type-id='1798e02a' size-in-bits='64' id='befe6ab4'/>
    <pointer-type-def type-id='4d7a1210' size-in-bits='64' id='b5edf06a'/>
    <pointer-type-def type-id='bf5ff097' size-in-bits='64' id='649e7dbb'/>
    <pointer-type-def type-id='fa683056' size-in-bits='64' id='5a39b710'/>
    <pointer-type-def type-id='78283422' size-in-bits='64' id='65df14ec'/>
    <pointer-type-def type-id='ba65beec' size-in-bits='64' id='3e5ddfde'/>
    <pointer-type-def type-id='ae05fc76' size-in-bits='64' id='11710670'/>
    <pointer-type-def type-id='f421c7b5' size-in-bits='64' id='8e202571'/>
    <pointer-type-def type-id='a7853271' size-in-bits='64' id='f3c916ad'/>
    <pointer-type-def type-id='4ba0348c' size-in-bits='64' id='90799726'/>
    <pointer-type-def type-id='327eb3a2' size-in-bits='64' id='995dc55c'/>
    <pointer-type-def type-id='cef929b7' size-in-bits='64' id='ea61acab'/>
    <pointer-type-def type-id='45170526' size-in-bits='64' id='2f02e980'/>
    <pointer-type-def type-id='c2599a0c' size-in-bits='64' id='ec9b8e9e'/>
    <pointer-type-def type-id='59f8cc06' size-in-bits='64' id='09b70040'/>
    <pointer-type-def type-id='87c914e5' size-in-bits='64' id='4179a191'/>
    <pointer-type-def type-id='269b1d31' size-in-bits='64' id='9ee55a15'/>
    <pointer-type-def type-id='646dbfe0' size-in-bits='64' id='681b7e42'/>
    <pointer-type-def type-id='cb83b927' size-in-bits='64' id='e61a2f2b'/>
    <pointer-type-def type-id='24217a97' size-in-bits='64' id='35f10883'/>
    <pointer-type-def type-id='634f6b32' size-in-bits='64' id='efdb0cdc'/>
    <pointer-type-def type-id='337ac835' size-in-bits='64' id='dc8c3339'/>
    <pointer-type-def type-id='725c4966' size-in-bits='64' id='1460cd98'/>
    <pointer-type-def type-id='90c6de0b' size-in-bits='64' id='3115d6ff'/>
    <pointer-type-def type-id='a2246914' size-in-bits='64' id='97b2110e'/>
    <pointer-type-def type-id='fc817aa1' size-in-bits='64' id='3922f07d'/>
    <pointer-type-def type-id='acb4d64e' size-in-bits='64' id='4c12b2a0'/>
    <pointer-type-def type-id='76e9a85e' size-in-bits='64' id='ad9a8858'/>
    <pointer-type-def type-id='d617bb99' size-in-bits='64' id='89ceaebd'/>
    <pointer-type-def type-id='efa6bbb3' size-in-bits='64' id='8bc03b4f'/>
    <pointer-type-def type-id='ca3c71a3' size-in-bits='64' id='2564ae47'/>
    <pointer-type-def type-id='850d6af6' size-in-bits='64' id='a72a9678'/>
    <pointer-type-def type-id='11a0e831' size-in-bits='64' id='dcf72f3d'/>
    <pointer-type-def type-id='5e32ad06' size-in-bits='64' id='fd092b28'/>
    <pointer-type-def type-id='231132ae' size-in-bits='64' id='ca3de2c8'/>
    <pointer-type-def type-id='e3a0c754' size-in-bits='64' id='1f919816'/>
    <pointer-type-def type-id='291cc4ff' size-in-bits='64' id='40936c03'/>
    <pointer-type-def type-id='c5c76c9c' size-in-bits='64' id='b7f9d8e6'/>
    <pointer-type-def type-id='fda39aa9' size-in-bits='64' id='8102f025'/>
    <pointer-type-def type-id='116d40a6' size-in-bits='64' id='b14b9010'/>
    <pointer-type-def type-id='30f330a7' size-in-bits='64' id='ef86441b'/>
    <pointer-type-def type-id='0f4009b1' size-in-bits='64' id='80783745'/>
    <pointer-type-def type-id='af90f9a8' size-in-bits='64' id='ea8f68b2'/>
    <pointer-type-def type-id='aca75b44' size-in-bits='64' id='0150f9a6'/>
    <pointer-type-def type-id='3f022fb0' size-in-bits='64' id='933d8aa2'/>
    <pointer-type-def type-id='645ec93a' size-in-bits='64' id='fa5907b4'/>
    <pointer-type-def type-id='d3343737' size-in-bits='64' id='9b6df00b'/>
    <pointer-type-def type-id='ff05e66a' size-in-bits='64' id='3907053c'/>
    <pointer-type-def type-id='858a742a' size-in-bits='64' id='614e8fcc'/>
    <pointer-type-def type-id='f7df6de2' size-in-bits='64' id='845d9164'/>
    <pointer-type-def type-id='60fc4c46' size-in-bits='64' id='7a55efb8'/>
    <pointer-type-def type-id='99ff3f6c' size-in-bits='64' id='74a4ec9e'/>
    <pointer-type-def type-id='498a3547' size-in-bits='64' id='83496c7b'/>
    <pointer-type-def type-id='0bdf3450' size-in-bits='64' id='8529719a'/>
    <pointer-type-def type-id='516b821c' size-in-bits='64' id='a277f08e'/>
    <pointer-type-def type-id='1578ab58' size-in-bits='64' id='e8a9ebfa'/>
    <pointer-type-def type-id='44438bc7' size-in-bits='64' id='04aed86b'/>
    <pointer-type-def type-id='5ba33c67' size-in-bits='64' id='390191eb'/>
    <pointer-type-def type-id='71139b28' size-in-bits='64' id='2e779382'/>
    <pointer-type-def type-id='ba50e0df' size-in-bits='64' id='a6d32223'/>
    <pointer-type-def type-id='9c09bd92' size-in-bits='64' id='e7234a24'/>
    <pointer-type-def type-id='1bfd62d7' size-in-bits='64' id='5b9f9d9b'/>
    <pointer-type-def type-id='1dc2a4b6' size-in-bits='64' id='8a1c02e0'/>
    <pointer-type-def type-id='6f090670' size-in-bits='64' id='cee415aa'/>
    <pointer-type-def type-id='69cb3486' size-in-bits='64' id='21baee08'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <pointer-type-def type-id='108313f7' size-in-bits='64' id='0695f4a3'/>
    <pointer-type-def type-id='93aae9fb' size-in-bits='64' id='4911978f'/>
    <pointer-type-def type-id='346b2332' size-in-bits='64' id='d250cb74'/>
    <pointer-type-def type-id='47c16c12' size-in-bits='64' id='8bcc6004'/>
    <pointer-type-def type-id='ef599c7c' size-in-bits='64' id='edbd59b6'/>
    <pointer-type-def type-id='1fba0dbc' size-in-bits='64' id='7fe259ce'/>
    <pointer-type-def type-id='31e52a21' size-in-bits='64' id='b2c4d775'/>
    <pointer-type-def type-id='eaa32e2f' size-in-bits='64' id='63e171df'/>
    <class-decl name='_IO_codecvt' is-struct='yes' visibility='default' is-declaration-only='yes' id='a4036571'/>
    <class-decl name='_IO_marker' is-struct='yes' visibility='default' is-declaration-only='yes' id='010ae0b9'/>
    <class-decl name='_IO_wide_data' is-struct='yes' visibility='default' is-declaration-only='yes' id='79bd3751'/>
    <class-decl name='gamc_ad_node' is-struct='yes' visibility='default' is-declaration-only='yes' id='7c73f264'/>
    <class-decl name='gamc_arena_block' is-struct='yes' visibility='default' is-declaration-only='yes' id='3756650b'/>
    <class-decl name='gamc_context' is-struct='yes' visibility='default' is-declaration-only='yes' id='a0570f3d'/>
    <class-decl name='gamc_event_solver' is-struct='yes' visibility='default' is-declaration-only='yes' id='b3510794'/>
    <class-decl name='gamc_fit' is-struct='yes' visibility='default' is-declaration-only='yes' id='8ea4d261'/>
    <class-decl name='gamc_table_body' is-struct='yes' visibility='default' is-declaration-only='yes' id='40158523'/>
    <class-decl name='gamc_tape' is-struct='yes' visibility='default' is-declaration-only='yes' id='feea75da'/>
    <type-decl name='variadic parameter type' id='2c1145c5'/>
    <type-decl name='void' id='48b5725f'/>
    <var-decl name='function_gamc_acceptance' type-id='22b3b5c2' mangled-name='function_gamc_acceptance' visibility='default' elf-symbol-id='function_gamc_acceptance'/>
    <var-decl name='function_gamc_ad_beta' type-id='4bb64d22' mangled-name='function_gamc_ad_beta' visibility='default' elf-symbol-id='function_gamc_ad_beta'/>
    <var-decl name='function_gamc_ad_binary' type-id='1b01716f' mangled-name='function_gamc_ad_binary' visibility='default' elf-symbol-id='function_gamc_ad_binary'/>
    <var-decl name='function_gamc_ad_binomial_logit' type-id='4bb64d22' mangled-name='function_gamc_ad_binomial_logit' visibility='default' elf-symbol-id='function_gamc_ad_binomial_logit'/>
    <var-decl name='function_gamc_ad_by_group' type-id='e7842032' mangled-name='function_gamc_ad_by_group' visibility='default' elf-symbol-id='function_gamc_ad_by_group'/>
    <var-decl name='function_gamc_ad_columns' type-id='4c68eeef' mangled-name='function_gamc_ad_columns' visibility='default' elf-symbol-id='function_gamc_ad_columns'/>
    <var-decl name='function_gamc_ad_constants' type-id='e059b58e' mangled-name='function_gamc_ad_constants' visibility='default' elf-symbol-id='function_gamc_ad_constants'/>
    <var-decl name='function_gamc_ad_constrain' type-id='2320d194' mangled-name='function_gamc_ad_constrain' visibility='default' elf-symbol-id='function_gamc_ad_constrain'/>
    <var-decl name='function_gamc_ad_count' type-id='ec90dcf4' mangled-name='function_gamc_ad_count' visibility='default' elf-symbol-id='function_gamc_ad_count'/>
    <var-decl name='function_gamc_ad_create' type-id='19ef57c8' mangled-name='function_gamc_ad_create' visibility='default' elf-symbol-id='function_gamc_ad_create'/>
    <var-decl name='function_gamc_ad_create_workspace' type-id='166d884a' mangled-name='function_gamc_ad_create_workspace' visibility='default' elf-symbol-id='function_gamc_ad_create_workspace'/>
    <var-decl name='function_gamc_ad_curve' type-id='4c12b2a0' mangled-name='function_gamc_ad_curve' visibility='default' elf-symbol-id='function_gamc_ad_curve'/>
    <var-decl name='function_gamc_ad_data' type-id='a7306505' mangled-name='function_gamc_ad_data' visibility='default' elf-symbol-id='function_gamc_ad_data'/>
    <var-decl name='function_gamc_ad_destroy_workspace' type-id='b7f9d8e6' mangled-name='function_gamc_ad_destroy_workspace' visibility='default' elf-symbol-id='function_gamc_ad_destroy_workspace'/>
    <var-decl name='function_gamc_ad_dirichlet' type-id='25ee37a5' mangled-name='function_gamc_ad_dirichlet' visibility='default' elf-symbol-id='function_gamc_ad_dirichlet'/>
    <var-decl name='function_gamc_ad_discard' type-id='1460cd98' mangled-name='function_gamc_ad_discard' visibility='default' elf-symbol-id='function_gamc_ad_discard'/>
    <var-decl name='function_gamc_ad_draw' type-id='185c33d5' mangled-name='function_gamc_ad_draw' visibility='default' elf-symbol-id='function_gamc_ad_draw'/>
    <var-decl name='function_gamc_ad_exponential' type-id='25ee37a5' mangled-name='function_gamc_ad_exponential' visibility='default' elf-symbol-id='function_gamc_ad_exponential'/>
    <var-decl name='function_gamc_ad_extension' type-id='b2c4d775' mangled-name='function_gamc_ad_extension' visibility='default' elf-symbol-id='function_gamc_ad_extension'/>
    <var-decl name='function_gamc_ad_gamma' type-id='4bb64d22' mangled-name='function_gamc_ad_gamma' visibility='default' elf-symbol-id='function_gamc_ad_gamma'/>
    <var-decl name='function_gamc_ad_gather' type-id='190ebf08' mangled-name='function_gamc_ad_gather' visibility='default' elf-symbol-id='function_gamc_ad_gather'/>
    <var-decl name='function_gamc_ad_grid' type-id='33df29e3' mangled-name='function_gamc_ad_grid' visibility='default' elf-symbol-id='function_gamc_ad_grid'/>
    <var-decl name='function_gamc_ad_group_count' type-id='ec90dcf4' mangled-name='function_gamc_ad_group_count' visibility='default' elf-symbol-id='function_gamc_ad_group_count'/>
    <var-decl name='function_gamc_ad_groups' type-id='7d2f071b' mangled-name='function_gamc_ad_groups' visibility='default' elf-symbol-id='function_gamc_ad_groups'/>
    <var-decl name='function_gamc_ad_hide' type-id='1460cd98' mangled-name='function_gamc_ad_hide' visibility='default' elf-symbol-id='function_gamc_ad_hide'/>
    <var-decl name='function_gamc_ad_inv_logit' type-id='8fedb266' mangled-name='function_gamc_ad_inv_logit' visibility='default' elf-symbol-id='function_gamc_ad_inv_logit'/>
    <var-decl name='function_gamc_ad_inverse_gamma' type-id='4bb64d22' mangled-name='function_gamc_ad_inverse_gamma' visibility='default' elf-symbol-id='function_gamc_ad_inverse_gamma'/>
    <var-decl name='function_gamc_ad_join' type-id='190ebf08' mangled-name='function_gamc_ad_join' visibility='default' elf-symbol-id='function_gamc_ad_join'/>
    <var-decl name='function_gamc_ad_laplace' type-id='4bb64d22' mangled-name='function_gamc_ad_laplace' visibility='default' elf-symbol-id='function_gamc_ad_laplace'/>
    <var-decl name='function_gamc_ad_length' type-id='4c68eeef' mangled-name='function_gamc_ad_length' visibility='default' elf-symbol-id='function_gamc_ad_length'/>
    <var-decl name='function_gamc_ad_likelihood' type-id='97b2110e' mangled-name='function_gamc_ad_likelihood' visibility='default' elf-symbol-id='function_gamc_ad_likelihood'/>
    <var-decl name='function_gamc_ad_log1p_exp' type-id='8fedb266' mangled-name='function_gamc_ad_log1p_exp' visibility='default' elf-symbol-id='function_gamc_ad_log1p_exp'/>
    <var-decl name='function_gamc_ad_log_add_exp' type-id='25ee37a5' mangled-name='function_gamc_ad_log_add_exp' visibility='default' elf-symbol-id='function_gamc_ad_log_add_exp'/>
    <var-decl name='function_gamc_ad_log_density' type-id='6134b511' mangled-name='function_gamc_ad_log_density' visibility='default' elf-symbol-id='function_gamc_ad_log_density'/>
    <var-decl name='function_gamc_ad_lognormal' type-id='4bb64d22' mangled-name='function_gamc_ad_lognormal' visibility='default' elf-symbol-id='function_gamc_ad_lognormal'/>
    <var-decl name='function_gamc_ad_matvec' type-id='25ee37a5' mangled-name='function_gamc_ad_matvec' visibility='default' elf-symbol-id='function_gamc_ad_matvec'/>
    <var-decl name='function_gamc_ad_negative_binomial_log' type-id='4bb64d22' mangled-name='function_gamc_ad_negative_binomial_log' visibility='default' elf-symbol-id='function_gamc_ad_negative_binomial_log'/>
    <var-decl name='function_gamc_ad_normal' type-id='4bb64d22' mangled-name='function_gamc_ad_normal' visibility='default' elf-symbol-id='function_gamc_ad_normal'/>
    <var-decl name='function_gamc_ad_normalised' type-id='dc8c3339' mangled-name='function_gamc_ad_normalised' visibility='default' elf-symbol-id='function_gamc_ad_normalised'/>
    <var-decl name='function_gamc_ad_number' type-id='0b3762bc' mangled-name='function_gamc_ad_number' visibility='default' elf-symbol-id='function_gamc_ad_number'/>
    <var-decl name='function_gamc_ad_options' type-id='505922f3' mangled-name='function_gamc_ad_options' visibility='default' elf-symbol-id='function_gamc_ad_options'/>
    <var-decl name='function_gamc_ad_parameter' type-id='a7306505' mangled-name='function_gamc_ad_parameter' visibility='default' elf-symbol-id='function_gamc_ad_parameter'/>
    <var-decl name='function_gamc_ad_parameters' type-id='4b5ab5ff' mangled-name='function_gamc_ad_parameters' visibility='default' elf-symbol-id='function_gamc_ad_parameters'/>
    <var-decl name='function_gamc_ad_poisson_log' type-id='25ee37a5' mangled-name='function_gamc_ad_poisson_log' visibility='default' elf-symbol-id='function_gamc_ad_poisson_log'/>
    <var-decl name='function_gamc_ad_predict' type-id='3922f07d' mangled-name='function_gamc_ad_predict' visibility='default' elf-symbol-id='function_gamc_ad_predict'/>
    <var-decl name='function_gamc_ad_prior' type-id='97b2110e' mangled-name='function_gamc_ad_prior' visibility='default' elf-symbol-id='function_gamc_ad_prior'/>
    <var-decl name='function_gamc_ad_recurrence' type-id='25ee37a5' mangled-name='function_gamc_ad_recurrence' visibility='default' elf-symbol-id='function_gamc_ad_recurrence'/>
    <var-decl name='function_gamc_ad_report' type-id='fe83adb0' mangled-name='function_gamc_ad_report' visibility='default' elf-symbol-id='function_gamc_ad_report'/>
    <var-decl name='function_gamc_ad_report_values' type-id='f904684c' mangled-name='function_gamc_ad_report_values' visibility='default' elf-symbol-id='function_gamc_ad_report_values'/>
    <var-decl name='function_gamc_ad_same' type-id='8fedb266' mangled-name='function_gamc_ad_same' visibility='default' elf-symbol-id='function_gamc_ad_same'/>
    <var-decl name='function_gamc_ad_slice' type-id='0ed2559e' mangled-name='function_gamc_ad_slice' visibility='default' elf-symbol-id='function_gamc_ad_slice'/>
    <var-decl name='function_gamc_ad_square' type-id='8fedb266' mangled-name='function_gamc_ad_square' visibility='default' elf-symbol-id='function_gamc_ad_square'/>
    <var-decl name='function_gamc_ad_stack' type-id='c6779970' mangled-name='function_gamc_ad_stack' visibility='default' elf-symbol-id='function_gamc_ad_stack'/>
    <var-decl name='function_gamc_ad_start' type-id='3115d6ff' mangled-name='function_gamc_ad_start' visibility='default' elf-symbol-id='function_gamc_ad_start'/>
    <var-decl name='function_gamc_ad_store' type-id='fe83adb0' mangled-name='function_gamc_ad_store' visibility='default' elf-symbol-id='function_gamc_ad_store'/>
    <var-decl name='function_gamc_ad_student_t' type-id='63548c89' mangled-name='function_gamc_ad_student_t' visibility='default' elf-symbol-id='function_gamc_ad_student_t'/>
    <var-decl name='function_gamc_ad_sum' type-id='8fedb266' mangled-name='function_gamc_ad_sum' visibility='default' elf-symbol-id='function_gamc_ad_sum'/>
    <var-decl name='function_gamc_ad_unary' type-id='7be6fd68' mangled-name='function_gamc_ad_unary' visibility='default' elf-symbol-id='function_gamc_ad_unary'/>
    <var-decl name='function_gamc_ad_uniform' type-id='4bb64d22' mangled-name='function_gamc_ad_uniform' visibility='default' elf-symbol-id='function_gamc_ad_uniform'/>
    <var-decl name='function_gamc_ad_value' type-id='4c29980c' mangled-name='function_gamc_ad_value' visibility='default' elf-symbol-id='function_gamc_ad_value'/>
    <var-decl name='function_gamc_ad_where' type-id='4bb64d22' mangled-name='function_gamc_ad_where' visibility='default' elf-symbol-id='function_gamc_ad_where'/>
    <var-decl name='function_gamc_add_bytes' type-id='7b8d4079' mangled-name='function_gamc_add_bytes' visibility='default' elf-symbol-id='function_gamc_add_bytes'/>
    <var-decl name='function_gamc_add_fact' type-id='65df14ec' mangled-name='function_gamc_add_fact' visibility='default' elf-symbol-id='function_gamc_add_fact'/>
    <var-decl name='function_gamc_add_plugin' type-id='a3704cb4' mangled-name='function_gamc_add_plugin' visibility='default' elf-symbol-id='function_gamc_add_plugin'/>
    <var-decl name='function_gamc_add_plugin_folder' type-id='61bde4ed' mangled-name='function_gamc_add_plugin_folder' visibility='default' elf-symbol-id='function_gamc_add_plugin_folder'/>
    <var-decl name='function_gamc_add_scaled' type-id='ca3de2c8' mangled-name='function_gamc_add_scaled' visibility='default' elf-symbol-id='function_gamc_add_scaled'/>
    <var-decl name='function_gamc_add_table' type-id='948cab7e' mangled-name='function_gamc_add_table' visibility='default' elf-symbol-id='function_gamc_add_table'/>
    <var-decl name='function_gamc_add_text_fact' type-id='5a39b710' mangled-name='function_gamc_add_text_fact' visibility='default' elf-symbol-id='function_gamc_add_text_fact'/>
    <var-decl name='function_gamc_all_finite' type-id='12a0ffcc' mangled-name='function_gamc_all_finite' visibility='default' elf-symbol-id='function_gamc_all_finite'/>
    <var-decl name='function_gamc_allocate' type-id='8bcc6004' mangled-name='function_gamc_allocate' visibility='default' elf-symbol-id='function_gamc_allocate'/>
    <var-decl name='function_gamc_archive_bounded' type-id='befe6ab4' mangled-name='function_gamc_archive_bounded' visibility='default' elf-symbol-id='function_gamc_archive_bounded'/>
    <var-decl name='function_gamc_archive_count' type-id='b5edf06a' mangled-name='function_gamc_archive_count' visibility='default' elf-symbol-id='function_gamc_archive_count'/>
    <var-decl name='function_gamc_archive_enter' type-id='3ad9fc13' mangled-name='function_gamc_archive_enter' visibility='default' elf-symbol-id='function_gamc_archive_enter'/>
    <var-decl name='function_gamc_archive_flag' type-id='074b3139' mangled-name='function_gamc_archive_flag' visibility='default' elf-symbol-id='function_gamc_archive_flag'/>
    <var-decl name='function_gamc_archive_leave' type-id='3d8b266c' mangled-name='function_gamc_archive_leave' visibility='default' elf-symbol-id='function_gamc_archive_leave'/>
    <var-decl name='function_gamc_archive_numbers' type-id='d81fdb24' mangled-name='function_gamc_archive_numbers' visibility='default' elf-symbol-id='function_gamc_archive_numbers'/>
    <var-decl name='function_gamc_archive_optional' type-id='3d8b266c' mangled-name='function_gamc_archive_optional' visibility='default' elf-symbol-id='function_gamc_archive_optional'/>
    <var-decl name='function_gamc_archive_version' type-id='bc39e232' mangled-name='function_gamc_archive_version' visibility='default' elf-symbol-id='function_gamc_archive_version'/>
    <var-decl name='function_gamc_arena_check' type-id='342182fb' mangled-name='function_gamc_arena_check' visibility='default' elf-symbol-id='function_gamc_arena_check'/>
    <var-decl name='function_gamc_arena_free' type-id='995dc55c' mangled-name='function_gamc_arena_free' visibility='default' elf-symbol-id='function_gamc_arena_free'/>
    <var-decl name='function_gamc_binomial' type-id='eeb74726' mangled-name='function_gamc_binomial' visibility='default' elf-symbol-id='function_gamc_binomial'/>
    <var-decl name='function_gamc_cannot_write' type-id='d28149c7' mangled-name='function_gamc_cannot_write' visibility='default' elf-symbol-id='function_gamc_cannot_write'/>
    <var-decl name='function_gamc_chi_squared' type-id='7b1147a3' mangled-name='function_gamc_chi_squared' visibility='default' elf-symbol-id='function_gamc_chi_squared'/>
    <var-decl name='function_gamc_child_adapts_after_warmup' type-id='a752ed96' mangled-name='function_gamc_child_adapts_after_warmup' visibility='default' elf-symbol-id='function_gamc_child_adapts_after_warmup'/>
    <var-decl name='function_gamc_child_archive' type-id='71e8ee33' mangled-name='function_gamc_child_archive' visibility='default' elf-symbol-id='function_gamc_child_archive'/>
    <var-decl name='function_gamc_child_create' type-id='95315929' mangled-name='function_gamc_child_create' visibility='default' elf-symbol-id='function_gamc_child_create'/>
    <var-decl name='function_gamc_child_destroy' type-id='ea61acab' mangled-name='function_gamc_child_destroy' visibility='default' elf-symbol-id='function_gamc_child_destroy'/>
    <var-decl name='function_gamc_child_diverged' type-id='a752ed96' mangled-name='function_gamc_child_diverged' visibility='default' elf-symbol-id='function_gamc_child_diverged'/>
    <var-decl name='function_gamc_child_end_warmup' type-id='bebbed2b' mangled-name='function_gamc_child_end_warmup' visibility='default' elf-symbol-id='function_gamc_child_end_warmup'/>
    <var-decl name='function_gamc_child_extension' type-id='0695f4a3' mangled-name='function_gamc_child_extension' visibility='default' elf-symbol-id='function_gamc_child_extension'/>
    <var-decl name='function_gamc_child_facts' type-id='649e7dbb' mangled-name='function_gamc_child_facts' visibility='default' elf-symbol-id='function_gamc_child_facts'/>
    <var-decl name='function_gamc_child_statistic_flags' type-id='3263cbc2' mangled-name='function_gamc_child_statistic_flags' visibility='default' elf-symbol-id='function_gamc_child_statistic_flags'/>
    <var-decl name='function_gamc_child_step' type-id='bce3df49' mangled-name='function_gamc_child_step' visibility='default' elf-symbol-id='function_gamc_child_step'/>
    <var-decl name='function_gamc_cholesky' type-id='3f2c01b3' mangled-name='function_gamc_cholesky' visibility='default' elf-symbol-id='function_gamc_cholesky'/>
    <var-decl name='function_gamc_clear_interrupt' type-id='2f02e980' mangled-name='function_gamc_clear_interrupt' visibility='default' elf-symbol-id='function_gamc_clear_interrupt'/>
    <var-decl name='function_gamc_close_output' type-id='441c883b' mangled-name='function_gamc_close_output' visibility='default' elf-symbol-id='function_gamc_close_output'/>
    <var-decl name='function_gamc_context_free' type-id='2f02e980' mangled-name='function_gamc_context_free' visibility='default' elf-symbol-id='function_gamc_context_free'/>
    <var-decl name='function_gamc_context_new' type-id='e8aca182' mangled-name='function_gamc_context_new' visibility='default' elf-symbol-id='function_gamc_context_new'/>
    <var-decl name='function_gamc_copy' type-id='dcf72f3d' mangled-name='function_gamc_copy' visibility='default' elf-symbol-id='function_gamc_copy'/>
    <var-decl name='function_gamc_copy_text' type-id='d84375e2' mangled-name='function_gamc_copy_text' visibility='default' elf-symbol-id='function_gamc_copy_text'/>
    <var-decl name='variable_gamc_cvodes_adams' type-id='c7b59fdb' mangled-name='variable_gamc_cvodes_adams' visibility='default' elf-symbol-id='variable_gamc_cvodes_adams'/>
    <var-decl name='variable_gamc_cvodes_bdf' type-id='c7b59fdb' mangled-name='variable_gamc_cvodes_bdf' visibility='default' elf-symbol-id='variable_gamc_cvodes_bdf'/>
    <var-decl name='function_gamc_delete' type-id='b7f9d8e6' mangled-name='function_gamc_delete' visibility='default' elf-symbol-id='function_gamc_delete'/>
    <var-decl name='variable_gamc_dormand_prince' type-id='c7b59fdb' mangled-name='variable_gamc_dormand_prince' visibility='default' elf-symbol-id='variable_gamc_dormand_prince'/>
    <var-decl name='function_gamc_dot' type-id='7d84dac9' mangled-name='function_gamc_dot' visibility='default' elf-symbol-id='function_gamc_dot'/>
    <var-decl name='function_gamc_doubles' type-id='5f93c911' mangled-name='function_gamc_doubles' visibility='default' elf-symbol-id='function_gamc_doubles'/>
    <var-decl name='function_gamc_draft_path' type-id='d84375e2' mangled-name='function_gamc_draft_path' visibility='default' elf-symbol-id='function_gamc_draft_path'/>
    <var-decl name='function_gamc_equal' type-id='05cdc36c' mangled-name='function_gamc_equal' visibility='default' elf-symbol-id='function_gamc_equal'/>
    <var-decl name='function_gamc_event_solver_create' type-id='dd54b32b' mangled-name='function_gamc_event_solver_create' visibility='default' elf-symbol-id='function_gamc_event_solver_create'/>
    <var-decl name='function_gamc_event_solver_destroy' type-id='35f10883' mangled-name='function_gamc_event_solver_destroy' visibility='default' elf-symbol-id='function_gamc_event_solver_destroy'/>
    <var-decl name='function_gamc_exact' type-id='99631f32' mangled-name='function_gamc_exact' visibility='default' elf-symbol-id='function_gamc_exact'/>
    <var-decl name='function_gamc_factor_downdate' type-id='6874b0e6' mangled-name='function_gamc_factor_downdate' visibility='default' elf-symbol-id='function_gamc_factor_downdate'/>
    <var-decl name='function_gamc_factor_inverse' type-id='dcf72f3d' mangled-name='function_gamc_factor_inverse' visibility='default' elf-symbol-id='function_gamc_factor_inverse'/>
    <var-decl name='function_gamc_factor_log_determinant' type-id='f106a14f' mangled-name='function_gamc_factor_log_determinant' visibility='default' elf-symbol-id='function_gamc_factor_log_determinant'/>
    <var-decl name='function_gamc_factor_multiply' type-id='dcf72f3d' mangled-name='function_gamc_factor_multiply' visibility='default' elf-symbol-id='function_gamc_factor_multiply'/>
    <var-decl name='function_gamc_factor_multiply_transposed' type-id='dcf72f3d' mangled-name='function_gamc_factor_multiply_transposed' visibility='default' elf-symbol-id='function_gamc_factor_multiply_transposed'/>
    <var-decl name='function_gamc_factor_product' type-id='dcf72f3d' mangled-name='function_gamc_factor_product' visibility='default' elf-symbol-id='function_gamc_factor_product'/>
    <var-decl name='function_gamc_factor_solve' type-id='dcf72f3d' mangled-name='function_gamc_factor_solve' visibility='default' elf-symbol-id='function_gamc_factor_solve'/>
    <var-decl name='function_gamc_factor_solve_transposed' type-id='dcf72f3d' mangled-name='function_gamc_factor_solve_transposed' visibility='default' elf-symbol-id='function_gamc_factor_solve_transposed'/>
    <var-decl name='function_gamc_factor_update' type-id='fd092b28' mangled-name='function_gamc_factor_update' visibility='default' elf-symbol-id='function_gamc_factor_update'/>
    <var-decl name='function_gamc_find' type-id='6ba96373' mangled-name='function_gamc_find' visibility='default' elf-symbol-id='function_gamc_find'/>
    <var-decl name='function_gamc_find_datum' type-id='ff5d7d60' mangled-name='function_gamc_find_datum' visibility='default' elf-symbol-id='function_gamc_find_datum'/>
    <var-decl name='function_gamc_find_offer' type-id='4911978f' mangled-name='function_gamc_find_offer' visibility='default' elf-symbol-id='function_gamc_find_offer'/>
    <var-decl name='function_gamc_fit_check' type-id='db13f66a' mangled-name='function_gamc_fit_check' visibility='default' elf-symbol-id='function_gamc_fit_check'/>
    <var-decl name='function_gamc_fit_checks' type-id='f725495c' mangled-name='function_gamc_fit_checks' visibility='default' elf-symbol-id='function_gamc_fit_checks'/>
    <var-decl name='function_gamc_fit_close' type-id='efdb0cdc' mangled-name='function_gamc_fit_close' visibility='default' elf-symbol-id='function_gamc_fit_close'/>
    <var-decl name='function_gamc_fit_draws' type-id='306394b4' mangled-name='function_gamc_fit_draws' visibility='default' elf-symbol-id='function_gamc_fit_draws'/>
    <var-decl name='function_gamc_fit_get' type-id='8801c625' mangled-name='function_gamc_fit_get' visibility='default' elf-symbol-id='function_gamc_fit_get'/>
    <var-decl name='function_gamc_fit_mode_at' type-id='e96ecb13' mangled-name='function_gamc_fit_mode_at' visibility='default' elf-symbol-id='function_gamc_fit_mode_at'/>
    <var-decl name='function_gamc_fit_prepare' type-id='db13f66a' mangled-name='function_gamc_fit_prepare' visibility='default' elf-symbol-id='function_gamc_fit_prepare'/>
    <var-decl name='function_gamc_fit_results' type-id='5bc0e779' mangled-name='function_gamc_fit_results' visibility='default' elf-symbol-id='function_gamc_fit_results'/>
    <var-decl name='function_gamc_fit_run' type-id='db13f66a' mangled-name='function_gamc_fit_run' visibility='default' elf-symbol-id='function_gamc_fit_run'/>
    <var-decl name='function_gamc_fit_run_info' type-id='e4ddd1f6' mangled-name='function_gamc_fit_run_info' visibility='default' elf-symbol-id='function_gamc_fit_run_info'/>
    <var-decl name='function_gamc_fit_sample' type-id='db13f66a' mangled-name='function_gamc_fit_sample' visibility='default' elf-symbol-id='function_gamc_fit_sample'/>
    <var-decl name='function_gamc_fit_set' type-id='9df0daf2' mangled-name='function_gamc_fit_set' visibility='default' elf-symbol-id='function_gamc_fit_set'/>
    <var-decl name='function_gamc_fit_text' type-id='f9a00bb9' mangled-name='function_gamc_fit_text' visibility='default' elf-symbol-id='function_gamc_fit_text'/>
    <var-decl name='function_gamc_fit_write' type-id='7c22ae99' mangled-name='function_gamc_fit_write' visibility='default' elf-symbol-id='function_gamc_fit_write'/>
    <var-decl name='function_gamc_fixed' type-id='f5ab8db9' mangled-name='function_gamc_fixed' visibility='default' elf-symbol-id='function_gamc_fixed'/>
    <var-decl name='function_gamc_format_number' type-id='ac27fb3f' mangled-name='function_gamc_format_number' visibility='default' elf-symbol-id='function_gamc_format_number'/>
    <var-decl name='function_gamc_format_progress' type-id='f3c916ad' mangled-name='function_gamc_format_progress' visibility='default' elf-symbol-id='function_gamc_format_progress'/>
    <var-decl name='function_gamc_formula_create' type-id='0cb27f3b' mangled-name='function_gamc_formula_create' visibility='default' elf-symbol-id='function_gamc_formula_create'/>
    <var-decl name='function_gamc_formula_parameter' type-id='7e8f5cc1' mangled-name='function_gamc_formula_parameter' visibility='default' elf-symbol-id='function_gamc_formula_parameter'/>
    <var-decl name='function_gamc_gamma' type-id='7b1147a3' mangled-name='function_gamc_gamma' visibility='default' elf-symbol-id='function_gamc_gamma'/>
    <var-decl name='function_gamc_grow' type-id='edbd59b6' mangled-name='function_gamc_grow' visibility='default' elf-symbol-id='function_gamc_grow'/>
    <var-decl name='function_gamc_integer' type-id='5e3ebe99' mangled-name='function_gamc_integer' visibility='default' elf-symbol-id='function_gamc_integer'/>
    <var-decl name='function_gamc_interrupt' type-id='2f02e980' mangled-name='function_gamc_interrupt' visibility='default' elf-symbol-id='function_gamc_interrupt'/>
    <var-decl name='function_gamc_is_stream' type-id='af3b614d' mangled-name='function_gamc_is_stream' visibility='default' elf-symbol-id='function_gamc_is_stream'/>
    <var-decl name='function_gamc_join_ranks' type-id='10366252' mangled-name='function_gamc_join_ranks' visibility='default' elf-symbol-id='function_gamc_join_ranks'/>
    <var-decl name='function_gamc_log' type-id='8e202571' mangled-name='function_gamc_log' visibility='default' elf-symbol-id='function_gamc_log'/>
    <var-decl name='function_gamc_log_table' type-id='11710670' mangled-name='function_gamc_log_table' visibility='default' elf-symbol-id='function_gamc_log_table'/>
    <var-decl name='function_gamc_metropolis' type-id='ee22e777' mangled-name='function_gamc_metropolis' visibility='default' elf-symbol-id='function_gamc_metropolis'/>
    <var-decl name='function_gamc_multiply' type-id='40936c03' mangled-name='function_gamc_multiply' visibility='default' elf-symbol-id='function_gamc_multiply'/>
    <var-decl name='function_gamc_new' type-id='7fe259ce' mangled-name='function_gamc_new' visibility='default' elf-symbol-id='function_gamc_new'/>
    <var-decl name='function_gamc_normal' type-id='4f68cf3e' mangled-name='function_gamc_normal' visibility='default' elf-symbol-id='function_gamc_normal'/>
    <var-decl name='function_gamc_normals' type-id='90799726' mangled-name='function_gamc_normals' visibility='default' elf-symbol-id='function_gamc_normals'/>
    <var-decl name='function_gamc_number' type-id='d5e7a647' mangled-name='function_gamc_number' visibility='default' elf-symbol-id='function_gamc_number'/>
    <var-decl name='function_gamc_on_hang' type-id='ec9b8e9e' mangled-name='function_gamc_on_hang' visibility='default' elf-symbol-id='function_gamc_on_hang'/>
    <var-decl name='function_gamc_on_log' type-id='09b70040' mangled-name='function_gamc_on_log' visibility='default' elf-symbol-id='function_gamc_on_log'/>
    <var-decl name='function_gamc_on_progress' type-id='4179a191' mangled-name='function_gamc_on_progress' visibility='default' elf-symbol-id='function_gamc_on_progress'/>
    <var-decl name='function_gamc_open_draws' type-id='6cd93968' mangled-name='function_gamc_open_draws' visibility='default' elf-symbol-id='function_gamc_open_draws'/>
    <var-decl name='function_gamc_open_file' type-id='5557e815' mangled-name='function_gamc_open_file' visibility='default' elf-symbol-id='function_gamc_open_file'/>
    <var-decl name='function_gamc_open_text' type-id='5557e815' mangled-name='function_gamc_open_text' visibility='default' elf-symbol-id='function_gamc_open_text'/>
    <var-decl name='function_gamc_out_of_memory' type-id='9d60b614' mangled-name='function_gamc_out_of_memory' visibility='default' elf-symbol-id='function_gamc_out_of_memory'/>
    <var-decl name='function_gamc_parse_number' type-id='4d4017d8' mangled-name='function_gamc_parse_number' visibility='default' elf-symbol-id='function_gamc_parse_number'/>
    <var-decl name='function_gamc_plain_text' type-id='d84375e2' mangled-name='function_gamc_plain_text' visibility='default' elf-symbol-id='function_gamc_plain_text'/>
    <var-decl name='function_gamc_poisson' type-id='7b1147a3' mangled-name='function_gamc_poisson' visibility='default' elf-symbol-id='function_gamc_poisson'/>
    <var-decl name='function_gamc_print_text' type-id='39b15506' mangled-name='function_gamc_print_text' visibility='default' elf-symbol-id='function_gamc_print_text'/>
    <var-decl name='function_gamc_proposal_density' type-id='2c6a5be4' mangled-name='function_gamc_proposal_density' visibility='default' elf-symbol-id='function_gamc_proposal_density'/>
    <var-decl name='function_gamc_publish' type-id='6c1ecc09' mangled-name='function_gamc_publish' visibility='default' elf-symbol-id='function_gamc_publish'/>
    <var-decl name='function_gamc_read_data' type-id='5ed4f198' mangled-name='function_gamc_read_data' visibility='default' elf-symbol-id='function_gamc_read_data'/>
    <var-decl name='function_gamc_read_table' type-id='c9f0804a' mangled-name='function_gamc_read_table' visibility='default' elf-symbol-id='function_gamc_read_table'/>
    <var-decl name='function_gamc_read_text' type-id='35b6ef66' mangled-name='function_gamc_read_text' visibility='default' elf-symbol-id='function_gamc_read_text'/>
    <var-decl name='function_gamc_refuse_value' type-id='b8cf7b0c' mangled-name='function_gamc_refuse_value' visibility='default' elf-symbol-id='function_gamc_refuse_value'/>
    <var-decl name='function_gamc_report_check' type-id='3e5ddfde' mangled-name='function_gamc_report_check' visibility='default' elf-symbol-id='function_gamc_report_check'/>
    <var-decl name='function_gamc_reports_failures' type-id='54734175' mangled-name='function_gamc_reports_failures' visibility='default' elf-symbol-id='function_gamc_reports_failures'/>
    <var-decl name='function_gamc_running_plugin' type-id='ef413ca4' mangled-name='function_gamc_running_plugin' visibility='default' elf-symbol-id='function_gamc_running_plugin'/>
    <var-decl name='function_gamc_scale' type-id='1f919816' mangled-name='function_gamc_scale' visibility='default' elf-symbol-id='function_gamc_scale'/>
    <var-decl name='function_gamc_set_diagonal' type-id='1f919816' mangled-name='function_gamc_set_diagonal' visibility='default' elf-symbol-id='function_gamc_set_diagonal'/>
    <var-decl name='function_gamc_set_error' type-id='e61a2f2b' mangled-name='function_gamc_set_error' visibility='default' elf-symbol-id='function_gamc_set_error'/>
    <var-decl name='function_gamc_set_memory_budget' type-id='681b7e42' mangled-name='function_gamc_set_memory_budget' visibility='default' elf-symbol-id='function_gamc_set_memory_budget'/>
    <var-decl name='function_gamc_significant' type-id='f5ab8db9' mangled-name='function_gamc_significant' visibility='default' elf-symbol-id='function_gamc_significant'/>
    <var-decl name='function_gamc_solve_with_events' type-id='ba0ddf8f' mangled-name='function_gamc_solve_with_events' visibility='default' elf-symbol-id='function_gamc_solve_with_events'/>
    <var-decl name='function_gamc_table_cell' type-id='d729b77d' mangled-name='function_gamc_table_cell' visibility='default' elf-symbol-id='function_gamc_table_cell'/>
    <var-decl name='function_gamc_table_column' type-id='ce24afe6' mangled-name='function_gamc_table_column' visibility='default' elf-symbol-id='function_gamc_table_column'/>
    <var-decl name='function_gamc_table_date' type-id='481fa89f' mangled-name='function_gamc_table_date' visibility='default' elf-symbol-id='function_gamc_table_date'/>
    <var-decl name='function_gamc_table_label' type-id='8a856d67' mangled-name='function_gamc_table_label' visibility='default' elf-symbol-id='function_gamc_table_label'/>
    <var-decl name='function_gamc_table_line_number' type-id='a4c1617c' mangled-name='function_gamc_table_line_number' visibility='default' elf-symbol-id='function_gamc_table_line_number'/>
    <var-decl name='function_gamc_table_missing' type-id='d085e9f4' mangled-name='function_gamc_table_missing' visibility='default' elf-symbol-id='function_gamc_table_missing'/>
    <var-decl name='function_gamc_table_number' type-id='37bb9eaa' mangled-name='function_gamc_table_number' visibility='default' elf-symbol-id='function_gamc_table_number'/>
    <var-decl name='function_gamc_table_numbers' type-id='3d83a685' mangled-name='function_gamc_table_numbers' visibility='default' elf-symbol-id='function_gamc_table_numbers'/>
    <var-decl name='function_gamc_table_where' type-id='8a856d67' mangled-name='function_gamc_table_where' visibility='default' elf-symbol-id='function_gamc_table_where'/>
    <var-decl name='function_gamc_tape_context' type-id='d250cb74' mangled-name='function_gamc_tape_context' visibility='default' elf-symbol-id='function_gamc_tape_context'/>
    <var-decl name='function_gamc_tape_create' type-id='5bc1db4a' mangled-name='function_gamc_tape_create' visibility='default' elf-symbol-id='function_gamc_tape_create'/>
    <var-decl name='function_gamc_tape_dimension' type-id='2ac01b70' mangled-name='function_gamc_tape_dimension' visibility='default' elf-symbol-id='function_gamc_tape_dimension'/>
    <var-decl name='function_gamc_tape_evaluate' type-id='3e074328' mangled-name='function_gamc_tape_evaluate' visibility='default' elf-symbol-id='function_gamc_tape_evaluate'/>
    <var-decl name='function_gamc_tape_evaluate_many' type-id='799c0bd2' mangled-name='function_gamc_tape_evaluate_many' visibility='default' elf-symbol-id='function_gamc_tape_evaluate_many'/>
    <var-decl name='function_gamc_tape_gradient' type-id='6a80dcef' mangled-name='function_gamc_tape_gradient' visibility='default' elf-symbol-id='function_gamc_tape_gradient'/>
    <var-decl name='function_gamc_tape_hessian' type-id='3e074328' mangled-name='function_gamc_tape_hessian' visibility='default' elf-symbol-id='function_gamc_tape_hessian'/>
    <var-decl name='function_gamc_tape_input' type-id='d4d8d72e' mangled-name='function_gamc_tape_input' visibility='default' elf-symbol-id='function_gamc_tape_input'/>
    <var-decl name='function_gamc_tape_refuse' type-id='2d89700e' mangled-name='function_gamc_tape_refuse' visibility='default' elf-symbol-id='function_gamc_tape_refuse'/>
    <var-decl name='function_gamc_tape_set_output' type-id='ad9a8858' mangled-name='function_gamc_tape_set_output' visibility='default' elf-symbol-id='function_gamc_tape_set_output'/>
    <var-decl name='function_gamc_tape_third' type-id='3e074328' mangled-name='function_gamc_tape_third' visibility='default' elf-symbol-id='function_gamc_tape_third'/>
    <var-decl name='function_gamc_text' type-id='cea04bf1' mangled-name='function_gamc_text' visibility='default' elf-symbol-id='function_gamc_text'/>
    <var-decl name='function_gamc_tuner_archive' type-id='8bc03b4f' mangled-name='function_gamc_tuner_archive' visibility='default' elf-symbol-id='function_gamc_tuner_archive'/>
    <var-decl name='function_gamc_tuner_create' type-id='79f60155' mangled-name='function_gamc_tuner_create' visibility='default' elf-symbol-id='function_gamc_tuner_create'/>
    <var-decl name='function_gamc_tuner_follow' type-id='2564ae47' mangled-name='function_gamc_tuner_follow' visibility='default' elf-symbol-id='function_gamc_tuner_follow'/>
    <var-decl name='function_gamc_tuner_restart' type-id='a72a9678' mangled-name='function_gamc_tuner_restart' visibility='default' elf-symbol-id='function_gamc_tuner_restart'/>
    <var-decl name='function_gamc_tuner_settle' type-id='89ceaebd' mangled-name='function_gamc_tuner_settle' visibility='default' elf-symbol-id='function_gamc_tuner_settle'/>
    <var-decl name='function_gamc_tuner_update' type-id='a72a9678' mangled-name='function_gamc_tuner_update' visibility='default' elf-symbol-id='function_gamc_tuner_update'/>
    <var-decl name='function_gamc_uniform' type-id='4f68cf3e' mangled-name='function_gamc_uniform' visibility='default' elf-symbol-id='function_gamc_uniform'/>
    <var-decl name='function_gamc_version' type-id='e5f872ed' mangled-name='function_gamc_version' visibility='default' elf-symbol-id='function_gamc_version'/>
    <var-decl name='function_gamc_wrap_threads' type-id='9ee55a15' mangled-name='function_gamc_wrap_threads' visibility='default' elf-symbol-id='function_gamc_wrap_threads'/>
    <var-decl name='function_gamc_write_csv_text' type-id='c3247e15' mangled-name='function_gamc_write_csv_text' visibility='default' elf-symbol-id='function_gamc_write_csv_text'/>
    <var-decl name='function_gamc_write_latex_text' type-id='c3247e15' mangled-name='function_gamc_write_latex_text' visibility='default' elf-symbol-id='function_gamc_write_latex_text'/>
    <var-decl name='function_gamc_write_plain_text' type-id='c3247e15' mangled-name='function_gamc_write_plain_text' visibility='default' elf-symbol-id='function_gamc_write_plain_text'/>
    <var-decl name='function_gamc_write_whole' type-id='e9411730' mangled-name='function_gamc_write_whole' visibility='default' elf-symbol-id='function_gamc_write_whole'/>
    <var-decl name='function_gamc_write_xml_text' type-id='c3247e15' mangled-name='function_gamc_write_xml_text' visibility='default' elf-symbol-id='function_gamc_write_xml_text'/>
    <var-decl name='type_ad_var' type-id='126ee5bc' mangled-name='type_ad_var' visibility='default' elf-symbol-id='type_ad_var'/>
    <var-decl name='constant_GAMC_ABI_VERSION' type-id='bdb9bc37' mangled-name='constant_GAMC_ABI_VERSION' visibility='default' elf-symbol-id='constant_GAMC_ABI_VERSION'/>
    <var-decl name='constant_GAMC_AD_ABS' type-id='16324809' mangled-name='constant_GAMC_AD_ABS' visibility='default' elf-symbol-id='constant_GAMC_AD_ABS'/>
    <var-decl name='constant_GAMC_AD_ADD' type-id='01f1dab2' mangled-name='constant_GAMC_AD_ADD' visibility='default' elf-symbol-id='constant_GAMC_AD_ADD'/>
    <var-decl name='constant_GAMC_AD_ATAN' type-id='eb7474a0' mangled-name='constant_GAMC_AD_ATAN' visibility='default' elf-symbol-id='constant_GAMC_AD_ATAN'/>
    <var-decl name='constant_GAMC_AD_BETA' type-id='16324809' mangled-name='constant_GAMC_AD_BETA' visibility='default' elf-symbol-id='constant_GAMC_AD_BETA'/>
    <var-decl name='constant_GAMC_AD_BINOMIAL_LOGIT' type-id='6812004a' mangled-name='constant_GAMC_AD_BINOMIAL_LOGIT' visibility='default' elf-symbol-id='constant_GAMC_AD_BINOMIAL_LOGIT'/>
    <var-decl name='constant_GAMC_AD_BOUNDS' type-id='01f1dab2' mangled-name='constant_GAMC_AD_BOUNDS' visibility='default' elf-symbol-id='constant_GAMC_AD_BOUNDS'/>
    <var-decl name='constant_GAMC_AD_COS' type-id='dfd6e85e' mangled-name='constant_GAMC_AD_COS' visibility='default' elf-symbol-id='constant_GAMC_AD_COS'/>
    <var-decl name='constant_GAMC_AD_DIV' type-id='69955b75' mangled-name='constant_GAMC_AD_DIV' visibility='default' elf-symbol-id='constant_GAMC_AD_DIV'/>
    <var-decl name='constant_GAMC_AD_ERFC' type-id='88e1b7b7' mangled-name='constant_GAMC_AD_ERFC' visibility='default' elf-symbol-id='constant_GAMC_AD_ERFC'/>
    <var-decl name='constant_GAMC_AD_EXP' type-id='8fa0a9ef' mangled-name='constant_GAMC_AD_EXP' visibility='default' elf-symbol-id='constant_GAMC_AD_EXP'/>
    <var-decl name='constant_GAMC_AD_EXPM1' type-id='3339fbca' mangled-name='constant_GAMC_AD_EXPM1' visibility='default' elf-symbol-id='constant_GAMC_AD_EXPM1'/>
    <var-decl name='constant_GAMC_AD_FLOOR' type-id='6812004a' mangled-name='constant_GAMC_AD_FLOOR' visibility='default' elf-symbol-id='constant_GAMC_AD_FLOOR'/>
    <var-decl name='constant_GAMC_AD_GAMMA' type-id='67dc3fcb' mangled-name='constant_GAMC_AD_GAMMA' visibility='default' elf-symbol-id='constant_GAMC_AD_GAMMA'/>
    <var-decl name='constant_GAMC_AD_INVERSE_GAMMA' type-id='5a6e4c64' mangled-name='constant_GAMC_AD_INVERSE_GAMMA' visibility='default' elf-symbol-id='constant_GAMC_AD_INVERSE_GAMMA'/>
    <var-decl name='constant_GAMC_AD_LAPLACE' type-id='69955b75' mangled-name='constant_GAMC_AD_LAPLACE' visibility='default' elf-symbol-id='constant_GAMC_AD_LAPLACE'/>
    <var-decl name='constant_GAMC_AD_LESS' type-id='67dc3fcb' mangled-name='constant_GAMC_AD_LESS' visibility='default' elf-symbol-id='constant_GAMC_AD_LESS'/>
    <var-decl name='constant_GAMC_AD_LGAMMA' type-id='a4ad3727' mangled-name='constant_GAMC_AD_LGAMMA' visibility='default' elf-symbol-id='constant_GAMC_AD_LGAMMA'/>
    <var-decl name='constant_GAMC_AD_LOG' type-id='e15a4389' mangled-name='constant_GAMC_AD_LOG' visibility='default' elf-symbol-id='constant_GAMC_AD_LOG'/>
    <var-decl name='constant_GAMC_AD_LOG1P' type-id='acf3d45c' mangled-name='constant_GAMC_AD_LOG1P' visibility='default' elf-symbol-id='constant_GAMC_AD_LOG1P'/>
    <var-decl name='constant_GAMC_AD_LOGNORMAL' type-id='bdb9bc37' mangled-name='constant_GAMC_AD_LOGNORMAL' visibility='default' elf-symbol-id='constant_GAMC_AD_LOGNORMAL'/>
    <var-decl name='constant_GAMC_AD_MUL' type-id='204c7920' mangled-name='constant_GAMC_AD_MUL' visibility='default' elf-symbol-id='constant_GAMC_AD_MUL'/>
    <var-decl name='constant_GAMC_AD_NEG' type-id='5a6e4c64' mangled-name='constant_GAMC_AD_NEG' visibility='default' elf-symbol-id='constant_GAMC_AD_NEG'/>
    <var-decl name='constant_GAMC_AD_NEGATIVE_BINOMIAL_LOG' type-id='8fa0a9ef' mangled-name='constant_GAMC_AD_NEGATIVE_BINOMIAL_LOG' visibility='default' elf-symbol-id='constant_GAMC_AD_NEGATIVE_BINOMIAL_LOG'/>
    <var-decl name='constant_GAMC_AD_NORMAL' type-id='01f1dab2' mangled-name='constant_GAMC_AD_NORMAL' visibility='default' elf-symbol-id='constant_GAMC_AD_NORMAL'/>
    <var-decl name='constant_GAMC_AD_ORDERED' type-id='204c7920' mangled-name='constant_GAMC_AD_ORDERED' visibility='default' elf-symbol-id='constant_GAMC_AD_ORDERED'/>
    <var-decl name='constant_GAMC_AD_POISSON_LOG' type-id='52d1ceb8' mangled-name='constant_GAMC_AD_POISSON_LOG' visibility='default' elf-symbol-id='constant_GAMC_AD_POISSON_LOG'/>
    <var-decl name='constant_GAMC_AD_POW' type-id='2df02d06' mangled-name='constant_GAMC_AD_POW' visibility='default' elf-symbol-id='constant_GAMC_AD_POW'/>
    <var-decl name='constant_GAMC_AD_SIMPLEX' type-id='bdb9bc37' mangled-name='constant_GAMC_AD_SIMPLEX' visibility='default' elf-symbol-id='constant_GAMC_AD_SIMPLEX'/>
    <var-decl name='constant_GAMC_AD_SIN' type-id='3a60fe43' mangled-name='constant_GAMC_AD_SIN' visibility='default' elf-symbol-id='constant_GAMC_AD_SIN'/>
    <var-decl name='constant_GAMC_AD_SQRT' type-id='52d1ceb8' mangled-name='constant_GAMC_AD_SQRT' visibility='default' elf-symbol-id='constant_GAMC_AD_SQRT'/>
    <var-decl name='constant_GAMC_AD_STUDENT_T' type-id='204c7920' mangled-name='constant_GAMC_AD_STUDENT_T' visibility='default' elf-symbol-id='constant_GAMC_AD_STUDENT_T'/>
    <var-decl name='constant_GAMC_AD_SUB' type-id='bdb9bc37' mangled-name='constant_GAMC_AD_SUB' visibility='default' elf-symbol-id='constant_GAMC_AD_SUB'/>
    <var-decl name='constant_GAMC_AD_TANH' type-id='9d57e58d' mangled-name='constant_GAMC_AD_TANH' visibility='default' elf-symbol-id='constant_GAMC_AD_TANH'/>
    <var-decl name='constant_GAMC_AD_UNIFORM' type-id='2df02d06' mangled-name='constant_GAMC_AD_UNIFORM' visibility='default' elf-symbol-id='constant_GAMC_AD_UNIFORM'/>
    <var-decl name='constant_GAMC_BAD_INPUT' type-id='69955b75' mangled-name='constant_GAMC_BAD_INPUT' visibility='default' elf-symbol-id='constant_GAMC_BAD_INPUT'/>
    <var-decl name='constant_GAMC_CHECK_NOT_CONVERGED' type-id='204c7920' mangled-name='constant_GAMC_CHECK_NOT_CONVERGED' visibility='default' elf-symbol-id='constant_GAMC_CHECK_NOT_CONVERGED'/>
    <var-decl name='constant_GAMC_CHECK_PASSED' type-id='01f1dab2' mangled-name='constant_GAMC_CHECK_PASSED' visibility='default' elf-symbol-id='constant_GAMC_CHECK_PASSED'/>
    <var-decl name='constant_GAMC_CHECK_WARNING' type-id='bdb9bc37' mangled-name='constant_GAMC_CHECK_WARNING' visibility='default' elf-symbol-id='constant_GAMC_CHECK_WARNING'/>
    <var-decl name='constant_GAMC_COLUMN_DATES' type-id='204c7920' mangled-name='constant_GAMC_COLUMN_DATES' visibility='default' elf-symbol-id='constant_GAMC_COLUMN_DATES'/>
    <var-decl name='constant_GAMC_COLUMN_EMPTY' type-id='01f1dab2' mangled-name='constant_GAMC_COLUMN_EMPTY' visibility='default' elf-symbol-id='constant_GAMC_COLUMN_EMPTY'/>
    <var-decl name='constant_GAMC_COLUMN_INDEX' type-id='2df02d06' mangled-name='constant_GAMC_COLUMN_INDEX' visibility='default' elf-symbol-id='constant_GAMC_COLUMN_INDEX'/>
    <var-decl name='constant_GAMC_COLUMN_NUMBERS' type-id='bdb9bc37' mangled-name='constant_GAMC_COLUMN_NUMBERS' visibility='default' elf-symbol-id='constant_GAMC_COLUMN_NUMBERS'/>
    <var-decl name='constant_GAMC_COLUMN_TEXT' type-id='69955b75' mangled-name='constant_GAMC_COLUMN_TEXT' visibility='default' elf-symbol-id='constant_GAMC_COLUMN_TEXT'/>
    <var-decl name='constant_GAMC_COORDINATES_FIXED' type-id='bdb9bc37' mangled-name='constant_GAMC_COORDINATES_FIXED' visibility='default' elf-symbol-id='constant_GAMC_COORDINATES_FIXED'/>
    <var-decl name='constant_GAMC_DESCRIPTION_DEFAULT_PRIOR' type-id='2df02d06' mangled-name='constant_GAMC_DESCRIPTION_DEFAULT_PRIOR' visibility='default' elf-symbol-id='constant_GAMC_DESCRIPTION_DEFAULT_PRIOR'/>
    <var-decl name='constant_GAMC_DESCRIPTION_FIXED' type-id='6812004a' mangled-name='constant_GAMC_DESCRIPTION_FIXED' visibility='default' elf-symbol-id='constant_GAMC_DESCRIPTION_FIXED'/>
    <var-decl name='constant_GAMC_DESCRIPTION_HEADLINE' type-id='204c7920' mangled-name='constant_GAMC_DESCRIPTION_HEADLINE' visibility='default' elf-symbol-id='constant_GAMC_DESCRIPTION_HEADLINE'/>
    <var-decl name='constant_GAMC_DESCRIPTION_MAY_BE_ZERO' type-id='bdb9bc37' mangled-name='constant_GAMC_DESCRIPTION_MAY_BE_ZERO' visibility='default' elf-symbol-id='constant_GAMC_DESCRIPTION_MAY_BE_ZERO'/>
    <var-decl name='constant_GAMC_DESCRIPTION_MEASURED' type-id='9d57e58d' mangled-name='constant_GAMC_DESCRIPTION_MEASURED' visibility='default' elf-symbol-id='constant_GAMC_DESCRIPTION_MEASURED'/>
    <var-decl name='constant_GAMC_DISPLAY_HIDDEN' type-id='bdb9bc37' mangled-name='constant_GAMC_DISPLAY_HIDDEN' visibility='default' elf-symbol-id='constant_GAMC_DISPLAY_HIDDEN'/>
    <var-decl name='constant_GAMC_DISPLAY_UNSTORED' type-id='204c7920' mangled-name='constant_GAMC_DISPLAY_UNSTORED' visibility='default' elf-symbol-id='constant_GAMC_DISPLAY_UNSTORED'/>
    <var-decl name='constant_GAMC_ERROR_TEXT_SIZE' type-id='4de67a74' mangled-name='constant_GAMC_ERROR_TEXT_SIZE' visibility='default' elf-symbol-id='constant_GAMC_ERROR_TEXT_SIZE'/>
    <var-decl name='constant_GAMC_FAILED' type-id='204c7920' mangled-name='constant_GAMC_FAILED' visibility='default' elf-symbol-id='constant_GAMC_FAILED'/>
    <var-decl name='constant_GAMC_FIGURE_ON_REQUEST' type-id='bdb9bc37' mangled-name='constant_GAMC_FIGURE_ON_REQUEST' visibility='default' elf-symbol-id='constant_GAMC_FIGURE_ON_REQUEST'/>
    <var-decl name='constant_GAMC_FIT_CHECKPOINTS' type-id='78010a71' mangled-name='constant_GAMC_FIT_CHECKPOINTS' visibility='default' elf-symbol-id='constant_GAMC_FIT_CHECKPOINTS'/>
    <var-decl name='constant_GAMC_FIT_CSV' type-id='153fe3a6' mangled-name='constant_GAMC_FIT_CSV' visibility='default' elf-symbol-id='constant_GAMC_FIT_CSV'/>
    <var-decl name='constant_GAMC_FIT_DENSITY_EVALUATIONS' type-id='e9129c21' mangled-name='constant_GAMC_FIT_DENSITY_EVALUATIONS' visibility='default' elf-symbol-id='constant_GAMC_FIT_DENSITY_EVALUATIONS'/>
    <var-decl name='constant_GAMC_FIT_DIMENSION' type-id='eeec03ee' mangled-name='constant_GAMC_FIT_DIMENSION' visibility='default' elf-symbol-id='constant_GAMC_FIT_DIMENSION'/>
    <var-decl name='constant_GAMC_FIT_EXISTING_OUTPUT' type-id='6a7f8f52' mangled-name='constant_GAMC_FIT_EXISTING_OUTPUT' visibility='default' elf-symbol-id='constant_GAMC_FIT_EXISTING_OUTPUT'/>
    <var-decl name='constant_GAMC_FIT_FIRST_CHAIN' type-id='69955b75' mangled-name='constant_GAMC_FIT_FIRST_CHAIN' visibility='default' elf-symbol-id='constant_GAMC_FIT_FIRST_CHAIN'/>
    <var-decl name='constant_GAMC_FIT_FORCE' type-id='204c7920' mangled-name='constant_GAMC_FIT_FORCE' visibility='default' elf-symbol-id='constant_GAMC_FIT_FORCE'/>
    <var-decl name='constant_GAMC_FIT_GRADIENT_EVALUATIONS' type-id='27c4bc8f' mangled-name='constant_GAMC_FIT_GRADIENT_EVALUATIONS' visibility='default' elf-symbol-id='constant_GAMC_FIT_GRADIENT_EVALUATIONS'/>
    <var-decl name='constant_GAMC_FIT_HAS_SAMPLER' type-id='e1485008' mangled-name='constant_GAMC_FIT_HAS_SAMPLER' visibility='default' elf-symbol-id='constant_GAMC_FIT_HAS_SAMPLER'/>
    <var-decl name='constant_GAMC_FIT_JSON' type-id='d2231015' mangled-name='constant_GAMC_FIT_JSON' visibility='default' elf-symbol-id='constant_GAMC_FIT_JSON'/>
    <var-decl name='constant_GAMC_FIT_LAST_CHAIN' type-id='2df02d06' mangled-name='constant_GAMC_FIT_LAST_CHAIN' visibility='default' elf-symbol-id='constant_GAMC_FIT_LAST_CHAIN'/>
    <var-decl name='constant_GAMC_FIT_LATEX' type-id='abc8650f' mangled-name='constant_GAMC_FIT_LATEX' visibility='default' elf-symbol-id='constant_GAMC_FIT_LATEX'/>
    <var-decl name='constant_GAMC_FIT_METRIC_EVALUATIONS' type-id='ec3315d8' mangled-name='constant_GAMC_FIT_METRIC_EVALUATIONS' visibility='default' elf-symbol-id='constant_GAMC_FIT_METRIC_EVALUATIONS'/>
    <var-decl name='constant_GAMC_FIT_MISSED_TARGETS' type-id='0b524d53' mangled-name='constant_GAMC_FIT_MISSED_TARGETS' visibility='default' elf-symbol-id='constant_GAMC_FIT_MISSED_TARGETS'/>
    <var-decl name='constant_GAMC_FIT_MODE_COUNT' type-id='5c2fbb42' mangled-name='constant_GAMC_FIT_MODE_COUNT' visibility='default' elf-symbol-id='constant_GAMC_FIT_MODE_COUNT'/>
    <var-decl name='constant_GAMC_FIT_OUT_OF_EVALUATIONS' type-id='7abb8aa9' mangled-name='constant_GAMC_FIT_OUT_OF_EVALUATIONS' visibility='default' elf-symbol-id='constant_GAMC_FIT_OUT_OF_EVALUATIONS'/>
    <var-decl name='constant_GAMC_FIT_RESUME' type-id='bdb9bc37' mangled-name='constant_GAMC_FIT_RESUME' visibility='default' elf-symbol-id='constant_GAMC_FIT_RESUME'/>
    <var-decl name='constant_GAMC_FIT_SAMPLER' type-id='67dc3fcb' mangled-name='constant_GAMC_FIT_SAMPLER' visibility='default' elf-symbol-id='constant_GAMC_FIT_SAMPLER'/>
    <var-decl name='constant_GAMC_FIT_SAMPLER_COUNT' type-id='deb62a3f' mangled-name='constant_GAMC_FIT_SAMPLER_COUNT' visibility='default' elf-symbol-id='constant_GAMC_FIT_SAMPLER_COUNT'/>
    <var-decl name='constant_GAMC_FIT_TABLE' type-id='c4393584' mangled-name='constant_GAMC_FIT_TABLE' visibility='default' elf-symbol-id='constant_GAMC_FIT_TABLE'/>
    <var-decl name='constant_GAMC_FIT_THREADS' type-id='6d0c001d' mangled-name='constant_GAMC_FIT_THREADS' visibility='default' elf-symbol-id='constant_GAMC_FIT_THREADS'/>
    <var-decl name='constant_GAMC_FIT_VERDICT' type-id='51a65f6b' mangled-name='constant_GAMC_FIT_VERDICT' visibility='default' elf-symbol-id='constant_GAMC_FIT_VERDICT'/>
    <var-decl name='constant_GAMC_FIT_WARMUP_GIVEN' type-id='fe83bdac' mangled-name='constant_GAMC_FIT_WARMUP_GIVEN' visibility='default' elf-symbol-id='constant_GAMC_FIT_WARMUP_GIVEN'/>
    <var-decl name='constant_GAMC_FIT_WRITE_LATER' type-id='5a6e4c64' mangled-name='constant_GAMC_FIT_WRITE_LATER' visibility='default' elf-symbol-id='constant_GAMC_FIT_WRITE_LATER'/>
    <var-decl name='constant_GAMC_GRADIENT' type-id='bdb9bc37' mangled-name='constant_GAMC_GRADIENT' visibility='default' elf-symbol-id='constant_GAMC_GRADIENT'/>
    <var-decl name='constant_GAMC_HANDOVER_REPLACE' type-id='204c7920' mangled-name='constant_GAMC_HANDOVER_REPLACE' visibility='default' elf-symbol-id='constant_GAMC_HANDOVER_REPLACE'/>
    <var-decl name='constant_GAMC_HANDOVER_SEED' type-id='bdb9bc37' mangled-name='constant_GAMC_HANDOVER_SEED' visibility='default' elf-symbol-id='constant_GAMC_HANDOVER_SEED'/>
    <var-decl name='constant_GAMC_INTERRUPTED' type-id='306fc3d9' mangled-name='constant_GAMC_INTERRUPTED' visibility='default' elf-symbol-id='constant_GAMC_INTERRUPTED'/>
    <var-decl name='constant_GAMC_KIND_KERNEL' type-id='204c7920' mangled-name='constant_GAMC_KIND_KERNEL' visibility='default' elf-symbol-id='constant_GAMC_KIND_KERNEL'/>
    <var-decl name='constant_GAMC_KIND_MODEL' type-id='bdb9bc37' mangled-name='constant_GAMC_KIND_MODEL' visibility='default' elf-symbol-id='constant_GAMC_KIND_MODEL'/>
    <var-decl name='constant_GAMC_KIND_SCHEDULE' type-id='69955b75' mangled-name='constant_GAMC_KIND_SCHEDULE' visibility='default' elf-symbol-id='constant_GAMC_KIND_SCHEDULE'/>
    <var-decl name='constant_GAMC_KIND_WRITER' type-id='2df02d06' mangled-name='constant_GAMC_KIND_WRITER' visibility='default' elf-symbol-id='constant_GAMC_KIND_WRITER'/>
    <var-decl name='constant_GAMC_LOG_NOTE' type-id='bdb9bc37' mangled-name='constant_GAMC_LOG_NOTE' visibility='default' elf-symbol-id='constant_GAMC_LOG_NOTE'/>
    <var-decl name='constant_GAMC_LOG_WARNING' type-id='204c7920' mangled-name='constant_GAMC_LOG_WARNING' visibility='default' elf-symbol-id='constant_GAMC_LOG_WARNING'/>
    <var-decl name='constant_GAMC_MAX_MIXTURE_COMPONENTS' type-id='bb40ae68' mangled-name='constant_GAMC_MAX_MIXTURE_COMPONENTS' visibility='default' elf-symbol-id='constant_GAMC_MAX_MIXTURE_COMPONENTS'/>
    <var-decl name='constant_GAMC_MAX_PRIOR_NUMBERS' type-id='69955b75' mangled-name='constant_GAMC_MAX_PRIOR_NUMBERS' visibility='default' elf-symbol-id='constant_GAMC_MAX_PRIOR_NUMBERS'/>
    <var-decl name='constant_GAMC_METRIC' type-id='204c7920' mangled-name='constant_GAMC_METRIC' visibility='default' elf-symbol-id='constant_GAMC_METRIC'/>
    <var-decl name='constant_GAMC_METRIC_DERIVATIVES' type-id='2df02d06' mangled-name='constant_GAMC_METRIC_DERIVATIVES' visibility='default' elf-symbol-id='constant_GAMC_METRIC_DERIVATIVES'/>
    <var-decl name='constant_GAMC_METRIC_NEGATIVE_HESSIAN' type-id='bdb9bc37' mangled-name='constant_GAMC_METRIC_NEGATIVE_HESSIAN' visibility='default' elf-symbol-id='constant_GAMC_METRIC_NEGATIVE_HESSIAN'/>
    <var-decl name='constant_GAMC_METRIC_POSITIVE_DEFINITE' type-id='204c7920' mangled-name='constant_GAMC_METRIC_POSITIVE_DEFINITE' visibility='default' elf-symbol-id='constant_GAMC_METRIC_POSITIVE_DEFINITE'/>
    <var-decl name='constant_GAMC_MODEL_NOT_THREAD_SAFE' type-id='204c7920' mangled-name='constant_GAMC_MODEL_NOT_THREAD_SAFE' visibility='default' elf-symbol-id='constant_GAMC_MODEL_NOT_THREAD_SAFE'/>
    <var-decl name='constant_GAMC_MODEL_RANDOM_REPORT' type-id='bdb9bc37' mangled-name='constant_GAMC_MODEL_RANDOM_REPORT' visibility='default' elf-symbol-id='constant_GAMC_MODEL_RANDOM_REPORT'/>
    <var-decl name='constant_GAMC_MODEL_VECTOR_BATCHES' type-id='6812004a' mangled-name='constant_GAMC_MODEL_VECTOR_BATCHES' visibility='default' elf-symbol-id='constant_GAMC_MODEL_VECTOR_BATCHES'/>
    <var-decl name='constant_GAMC_MODEL_WHOLE_BATCHES' type-id='2df02d06' mangled-name='constant_GAMC_MODEL_WHOLE_BATCHES' visibility='default' elf-symbol-id='constant_GAMC_MODEL_WHOLE_BATCHES'/>
    <var-decl name='constant_GAMC_NATIVE_DEFINITE' type-id='6812004a' mangled-name='constant_GAMC_NATIVE_DEFINITE' visibility='default' elf-symbol-id='constant_GAMC_NATIVE_DEFINITE'/>
    <var-decl name='constant_GAMC_NATIVE_VECTOR_BATCHES' type-id='9d57e58d' mangled-name='constant_GAMC_NATIVE_VECTOR_BATCHES' visibility='default' elf-symbol-id='constant_GAMC_NATIVE_VECTOR_BATCHES'/>
    <var-decl name='constant_GAMC_NUMBER_TEXT_SIZE' type-id='dd4ad48a' mangled-name='constant_GAMC_NUMBER_TEXT_SIZE' visibility='default' elf-symbol-id='constant_GAMC_NUMBER_TEXT_SIZE'/>
    <var-decl name='constant_GAMC_OK' type-id='01f1dab2' mangled-name='constant_GAMC_OK' visibility='default' elf-symbol-id='constant_GAMC_OK'/>
    <var-decl name='constant_GAMC_OPTION_ABOVE' type-id='9d57e58d' mangled-name='constant_GAMC_OPTION_ABOVE' visibility='default' elf-symbol-id='constant_GAMC_OPTION_ABOVE'/>
    <var-decl name='constant_GAMC_OPTION_AT_LEAST' type-id='6812004a' mangled-name='constant_GAMC_OPTION_AT_LEAST' visibility='default' elf-symbol-id='constant_GAMC_OPTION_AT_LEAST'/>
    <var-decl name='constant_GAMC_OPTION_AT_MOST' type-id='5a617057' mangled-name='constant_GAMC_OPTION_AT_MOST' visibility='default' elf-symbol-id='constant_GAMC_OPTION_AT_MOST'/>
    <var-decl name='constant_GAMC_OPTION_BELOW' type-id='bb40ae68' mangled-name='constant_GAMC_OPTION_BELOW' visibility='default' elf-symbol-id='constant_GAMC_OPTION_BELOW'/>
    <var-decl name='constant_GAMC_OPTION_LIST' type-id='204c7920' mangled-name='constant_GAMC_OPTION_LIST' visibility='default' elf-symbol-id='constant_GAMC_OPTION_LIST'/>
    <var-decl name='constant_GAMC_OPTION_MAP' type-id='2df02d06' mangled-name='constant_GAMC_OPTION_MAP' visibility='default' elf-symbol-id='constant_GAMC_OPTION_MAP'/>
    <var-decl name='constant_GAMC_OPTION_REQUIRED' type-id='bdb9bc37' mangled-name='constant_GAMC_OPTION_REQUIRED' visibility='default' elf-symbol-id='constant_GAMC_OPTION_REQUIRED'/>
    <var-decl name='constant_GAMC_PANEL_BINNED' type-id='6812004a' mangled-name='constant_GAMC_PANEL_BINNED' visibility='default' elf-symbol-id='constant_GAMC_PANEL_BINNED'/>
    <var-decl name='constant_GAMC_PANEL_FROM_ZERO' type-id='bb40ae68' mangled-name='constant_GAMC_PANEL_FROM_ZERO' visibility='default' elf-symbol-id='constant_GAMC_PANEL_FROM_ZERO'/>
    <var-decl name='constant_GAMC_PANEL_IRREGULAR' type-id='2df02d06' mangled-name='constant_GAMC_PANEL_IRREGULAR' visibility='default' elf-symbol-id='constant_GAMC_PANEL_IRREGULAR'/>
    <var-decl name='constant_GAMC_PANEL_LOG_X' type-id='9d57e58d' mangled-name='constant_GAMC_PANEL_LOG_X' visibility='default' elf-symbol-id='constant_GAMC_PANEL_LOG_X'/>
    <var-decl name='constant_GAMC_PANEL_LOG_Y' type-id='5a617057' mangled-name='constant_GAMC_PANEL_LOG_Y' visibility='default' elf-symbol-id='constant_GAMC_PANEL_LOG_Y'/>
    <var-decl name='constant_GAMC_PANEL_RESIDUALS' type-id='204c7920' mangled-name='constant_GAMC_PANEL_RESIDUALS' visibility='default' elf-symbol-id='constant_GAMC_PANEL_RESIDUALS'/>
    <var-decl name='constant_GAMC_PANEL_WIDE' type-id='bdb9bc37' mangled-name='constant_GAMC_PANEL_WIDE' visibility='default' elf-symbol-id='constant_GAMC_PANEL_WIDE'/>
    <var-decl name='constant_GAMC_PARAMETERS_ARE_APPLIED' type-id='204c7920' mangled-name='constant_GAMC_PARAMETERS_ARE_APPLIED' visibility='default' elf-symbol-id='constant_GAMC_PARAMETERS_ARE_APPLIED'/>
    <var-decl name='constant_GAMC_PARAMETERS_ARE_ARGUMENTS' type-id='bdb9bc37' mangled-name='constant_GAMC_PARAMETERS_ARE_ARGUMENTS' visibility='default' elf-symbol-id='constant_GAMC_PARAMETERS_ARE_ARGUMENTS'/>
    <var-decl name='constant_GAMC_PARTIAL_DRAWS' type-id='bdb9bc37' mangled-name='constant_GAMC_PARTIAL_DRAWS' visibility='default' elf-symbol-id='constant_GAMC_PARTIAL_DRAWS'/>
    <var-decl name='constant_GAMC_PRIOR_NORMALISED' type-id='bdb9bc37' mangled-name='constant_GAMC_PRIOR_NORMALISED' visibility='default' elf-symbol-id='constant_GAMC_PRIOR_NORMALISED'/>
    <var-decl name='constant_GAMC_PROGRESS_SIZE' type-id='4a7747e3' mangled-name='constant_GAMC_PROGRESS_SIZE' visibility='default' elf-symbol-id='constant_GAMC_PROGRESS_SIZE'/>
    <var-decl name='constant_GAMC_REJECTED' type-id='bdb9bc37' mangled-name='constant_GAMC_REJECTED' visibility='default' elf-symbol-id='constant_GAMC_REJECTED'/>
    <var-decl name='constant_GAMC_RIVALS_COMPLETE' type-id='bdb9bc37' mangled-name='constant_GAMC_RIVALS_COMPLETE' visibility='default' elf-symbol-id='constant_GAMC_RIVALS_COMPLETE'/>
    <var-decl name='constant_GAMC_SCHEDULE_SUMMABLE' type-id='bdb9bc37' mangled-name='constant_GAMC_SCHEDULE_SUMMABLE' visibility='default' elf-symbol-id='constant_GAMC_SCHEDULE_SUMMABLE'/>
    <var-decl name='constant_GAMC_STATISTIC_DIVERGENCE' type-id='bdb9bc37' mangled-name='constant_GAMC_STATISTIC_DIVERGENCE' visibility='default' elf-symbol-id='constant_GAMC_STATISTIC_DIVERGENCE'/>
    <var-decl name='constant_GAMC_STATISTIC_UNDEFINED_WHEN_IDLE' type-id='204c7920' mangled-name='constant_GAMC_STATISTIC_UNDEFINED_WHEN_IDLE' visibility='default' elf-symbol-id='constant_GAMC_STATISTIC_UNDEFINED_WHEN_IDLE'/>
    <var-decl name='constant_GAMC_TAPE_OUTPUTS' type-id='2df02d06' mangled-name='constant_GAMC_TAPE_OUTPUTS' visibility='default' elf-symbol-id='constant_GAMC_TAPE_OUTPUTS'/>
    <var-decl name='constant_GAMC_TYPE_BOOLEAN' type-id='bdb9bc37' mangled-name='constant_GAMC_TYPE_BOOLEAN' visibility='default' elf-symbol-id='constant_GAMC_TYPE_BOOLEAN'/>
    <var-decl name='constant_GAMC_TYPE_CHOICE' type-id='67dc3fcb' mangled-name='constant_GAMC_TYPE_CHOICE' visibility='default' elf-symbol-id='constant_GAMC_TYPE_CHOICE'/>
    <var-decl name='constant_GAMC_TYPE_INPUT_PATH' type-id='5a6e4c64' mangled-name='constant_GAMC_TYPE_INPUT_PATH' visibility='default' elf-symbol-id='constant_GAMC_TYPE_INPUT_PATH'/>
    <var-decl name='constant_GAMC_TYPE_INTEGER' type-id='204c7920' mangled-name='constant_GAMC_TYPE_INTEGER' visibility='default' elf-symbol-id='constant_GAMC_TYPE_INTEGER'/>
    <var-decl name='constant_GAMC_TYPE_KERNEL' type-id='8fa0a9ef' mangled-name='constant_GAMC_TYPE_KERNEL' visibility='default' elf-symbol-id='constant_GAMC_TYPE_KERNEL'/>
    <var-decl name='constant_GAMC_TYPE_LIST' type-id='acf3d45c' mangled-name='constant_GAMC_TYPE_LIST' visibility='default' elf-symbol-id='constant_GAMC_TYPE_LIST'/>
    <var-decl name='constant_GAMC_TYPE_MODEL' type-id='52d1ceb8' mangled-name='constant_GAMC_TYPE_MODEL' visibility='default' elf-symbol-id='constant_GAMC_TYPE_MODEL'/>
    <var-decl name='constant_GAMC_TYPE_NUMBER' type-id='69955b75' mangled-name='constant_GAMC_TYPE_NUMBER' visibility='default' elf-symbol-id='constant_GAMC_TYPE_NUMBER'/>
    <var-decl name='constant_GAMC_TYPE_OUTPUT_PATH' type-id='16324809' mangled-name='constant_GAMC_TYPE_OUTPUT_PATH' visibility='default' elf-symbol-id='constant_GAMC_TYPE_OUTPUT_PATH'/>
    <var-decl name='constant_GAMC_TYPE_RECORD' type-id='6812004a' mangled-name='constant_GAMC_TYPE_RECORD' visibility='default' elf-symbol-id='constant_GAMC_TYPE_RECORD'/>
    <var-decl name='constant_GAMC_TYPE_SCHEDULE' type-id='3339fbca' mangled-name='constant_GAMC_TYPE_SCHEDULE' visibility='default' elf-symbol-id='constant_GAMC_TYPE_SCHEDULE'/>
    <var-decl name='constant_GAMC_TYPE_TEXT' type-id='2df02d06' mangled-name='constant_GAMC_TYPE_TEXT' visibility='default' elf-symbol-id='constant_GAMC_TYPE_TEXT'/>
    <var-decl name='constant_GAMC_TYPE_WRITER' type-id='e15a4389' mangled-name='constant_GAMC_TYPE_WRITER' visibility='default' elf-symbol-id='constant_GAMC_TYPE_WRITER'/>
    <var-decl name='constant_GAMC_WARMUP_POINTS' type-id='b1d79bff' mangled-name='constant_GAMC_WARMUP_POINTS' visibility='default' elf-symbol-id='constant_GAMC_WARMUP_POINTS'/>
    <var-decl name='macro_GAMC_AD_DRAW' type-id='a84c031d' mangled-name='macro_GAMC_AD_DRAW' visibility='default' elf-symbol-id='macro_GAMC_AD_DRAW'/>
    <var-decl name='macro_GAMC_ARCHIVE_ENTER_gamc_archive_enter_1_' type-id='a84c031d' mangled-name='macro_GAMC_ARCHIVE_ENTER_gamc_archive_enter_1_' visibility='default' elf-symbol-id='macro_GAMC_ARCHIVE_ENTER_gamc_archive_enter_1_'/>
    <var-decl name='macro_GAMC_ARCHIVE_LEAVE_gamc_archive_leave_1' type-id='a84c031d' mangled-name='macro_GAMC_ARCHIVE_LEAVE_gamc_archive_leave_1' visibility='default' elf-symbol-id='macro_GAMC_ARCHIVE_LEAVE_gamc_archive_leave_1'/>
    <var-decl name='macro_GAMC_ARCHIVE_OPTIONAL_gamc_archive_optional_1' type-id='a84c031d' mangled-name='macro_GAMC_ARCHIVE_OPTIONAL_gamc_archive_optional_1' visibility='default' elf-symbol-id='macro_GAMC_ARCHIVE_OPTIONAL_gamc_archive_optional_1'/>
    <var-decl name='macro_GAMC_DATA_OPTION' type-id='a84c031d' mangled-name='macro_GAMC_DATA_OPTION' visibility='default' elf-symbol-id='macro_GAMC_DATA_OPTION'/>
    <var-decl name='macro_GAMC_EXPORT' type-id='a84c031d' mangled-name='macro_GAMC_EXPORT' visibility='default' elf-symbol-id='macro_GAMC_EXPORT'/>
    <var-decl name='macro_GAMC_FAIL' type-id='a84c031d' mangled-name='macro_GAMC_FAIL' visibility='default' elf-symbol-id='macro_GAMC_FAIL'/>
    <var-decl name='macro_GAMC_GRADIENT_TIME_gamc_gradient_time_1' type-id='a84c031d' mangled-name='macro_GAMC_GRADIENT_TIME_gamc_gradient_time_1' visibility='default' elf-symbol-id='macro_GAMC_GRADIENT_TIME_gamc_gradient_time_1'/>
    <var-decl name='macro_GAMC_HOST_CHECKS_gamc_host_checks_1' type-id='a84c031d' mangled-name='macro_GAMC_HOST_CHECKS_gamc_host_checks_1' visibility='default' elf-symbol-id='macro_GAMC_HOST_CHECKS_gamc_host_checks_1'/>
    <var-decl name='macro_GAMC_HOST_PARAMETERS_gamc_host_parameters_1' type-id='a84c031d' mangled-name='macro_GAMC_HOST_PARAMETERS_gamc_host_parameters_1' visibility='default' elf-symbol-id='macro_GAMC_HOST_PARAMETERS_gamc_host_parameters_1'/>
    <var-decl name='macro_GAMC_KERNEL_ADAPTATION_gamc_kernel_adaptation_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_ADAPTATION_gamc_kernel_adaptation_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_ADAPTATION_gamc_kernel_adaptation_1'/>
    <var-decl name='macro_GAMC_KERNEL_ARCHIVE_gamc_kernel_archive_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_ARCHIVE_gamc_kernel_archive_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_ARCHIVE_gamc_kernel_archive_1'/>
    <var-decl name='macro_GAMC_KERNEL_FACTS_gamc_kernel_facts_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_FACTS_gamc_kernel_facts_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_FACTS_gamc_kernel_facts_1'/>
    <var-decl name='macro_GAMC_KERNEL_FIT_gamc_kernel_fit_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_FIT_gamc_kernel_fit_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_FIT_gamc_kernel_fit_1'/>
    <var-decl name='macro_GAMC_KERNEL_GIVE_METRIC_gamc_kernel_give_metric_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_GIVE_METRIC_gamc_kernel_give_metric_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_GIVE_METRIC_gamc_kernel_give_metric_1'/>
    <var-decl name='macro_GAMC_KERNEL_MIXTURE_gamc_kernel_mixture_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_MIXTURE_gamc_kernel_mixture_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_MIXTURE_gamc_kernel_mixture_1'/>
    <var-decl name='macro_GAMC_KERNEL_PUBLISHED_gamc_kernel_published_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_PUBLISHED_gamc_kernel_published_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_PUBLISHED_gamc_kernel_published_1'/>
    <var-decl name='macro_GAMC_KERNEL_SEARCH_gamc_kernel_search_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_SEARCH_gamc_kernel_search_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_SEARCH_gamc_kernel_search_1'/>
    <var-decl name='macro_GAMC_KERNEL_STATISTICS_gamc_kernel_statistics_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_STATISTICS_gamc_kernel_statistics_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_STATISTICS_gamc_kernel_statistics_1'/>
    <var-decl name='macro_GAMC_KERNEL_TAKE_COVARIANCE_gamc_kernel_take_covariance_1' type-id='a84c031d' mangled-name='macro_GAMC_KERNEL_TAKE_COVARIANCE_gamc_kernel_take_covariance_1' visibility='default' elf-symbol-id='macro_GAMC_KERNEL_TAKE_COVARIANCE_gamc_kernel_take_covariance_1'/>
    <var-decl name='macro_GAMC_MODEL' type-id='a84c031d' mangled-name='macro_GAMC_MODEL' visibility='default' elf-symbol-id='macro_GAMC_MODEL'/>
    <var-decl name='macro_GAMC_MODEL_ARCHIVE_gamc_model_archive_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_ARCHIVE_gamc_model_archive_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_ARCHIVE_gamc_model_archive_1'/>
    <var-decl name='macro_GAMC_MODEL_BATCH_REPORT_gamc_model_batch_report_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_BATCH_REPORT_gamc_model_batch_report_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_BATCH_REPORT_gamc_model_batch_report_1'/>
    <var-decl name='macro_GAMC_MODEL_BATCH_gamc_model_batch_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_BATCH_gamc_model_batch_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_BATCH_gamc_model_batch_1'/>
    <var-decl name='macro_GAMC_MODEL_BOUNDS_gamc_model_bounds_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_BOUNDS_gamc_model_bounds_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_BOUNDS_gamc_model_bounds_1'/>
    <var-decl name='macro_GAMC_MODEL_CHECKS_gamc_model_checks_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_CHECKS_gamc_model_checks_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_CHECKS_gamc_model_checks_1'/>
    <var-decl name='macro_GAMC_MODEL_COORDINATES_gamc_model_coordinates_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_COORDINATES_gamc_model_coordinates_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_COORDINATES_gamc_model_coordinates_1'/>
    <var-decl name='macro_GAMC_MODEL_COSTS_gamc_model_costs_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_COSTS_gamc_model_costs_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_COSTS_gamc_model_costs_1'/>
    <var-decl name='macro_GAMC_MODEL_CURVES_gamc_model_curves_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_CURVES_gamc_model_curves_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_CURVES_gamc_model_curves_1'/>
    <var-decl name='macro_GAMC_MODEL_DESCRIPTIONS_gamc_model_descriptions_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_DESCRIPTIONS_gamc_model_descriptions_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_DESCRIPTIONS_gamc_model_descriptions_1'/>
    <var-decl name='macro_GAMC_MODEL_DISPLAY_gamc_model_display_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_DISPLAY_gamc_model_display_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_DISPLAY_gamc_model_display_1'/>
    <var-decl name='macro_GAMC_MODEL_EXPENSE_gamc_model_expense_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_EXPENSE_gamc_model_expense_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_EXPENSE_gamc_model_expense_1'/>
    <var-decl name='macro_GAMC_MODEL_FIGURES_gamc_model_figures_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_FIGURES_gamc_model_figures_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_FIGURES_gamc_model_figures_1'/>
    <var-decl name='macro_GAMC_MODEL_GRADIENT_gamc_model_gradient_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_GRADIENT_gamc_model_gradient_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_GRADIENT_gamc_model_gradient_1'/>
    <var-decl name='macro_GAMC_MODEL_METRIC_DERIVATIVES_gamc_model_metric_derivatives_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_METRIC_DERIVATIVES_gamc_model_metric_derivatives_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_METRIC_DERIVATIVES_gamc_model_metric_derivatives_1'/>
    <var-decl name='macro_GAMC_MODEL_METRIC_gamc_model_metric_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_METRIC_gamc_model_metric_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_METRIC_gamc_model_metric_1'/>
    <var-decl name='macro_GAMC_MODEL_MOVES_gamc_model_moves_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_MOVES_gamc_model_moves_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_MOVES_gamc_model_moves_1'/>
    <var-decl name='macro_GAMC_MODEL_OBSERVED_gamc_model_observed_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_OBSERVED_gamc_model_observed_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_OBSERVED_gamc_model_observed_1'/>
    <var-decl name='macro_GAMC_MODEL_PARAMETERS_gamc_model_parameters_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_PARAMETERS_gamc_model_parameters_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_PARAMETERS_gamc_model_parameters_1'/>
    <var-decl name='macro_GAMC_MODEL_PREDICTIVE_gamc_model_predictive_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_PREDICTIVE_gamc_model_predictive_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_PREDICTIVE_gamc_model_predictive_1'/>
    <var-decl name='macro_GAMC_MODEL_PRIOR_gamc_model_prior_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_PRIOR_gamc_model_prior_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_PRIOR_gamc_model_prior_1'/>
    <var-decl name='macro_GAMC_MODEL_RESIDUALS_gamc_model_residuals_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_RESIDUALS_gamc_model_residuals_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_RESIDUALS_gamc_model_residuals_1'/>
    <var-decl name='macro_GAMC_MODEL_RIVALS_gamc_model_rivals_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_RIVALS_gamc_model_rivals_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_RIVALS_gamc_model_rivals_1'/>
    <var-decl name='macro_GAMC_MODEL_SIMULATE_gamc_model_simulate_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_SIMULATE_gamc_model_simulate_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_SIMULATE_gamc_model_simulate_1'/>
    <var-decl name='macro_GAMC_MODEL_START_gamc_model_start_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_START_gamc_model_start_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_START_gamc_model_start_1'/>
    <var-decl name='macro_GAMC_MODEL_VARIANTS_gamc_model_variants_1' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_VARIANTS_gamc_model_variants_1' visibility='default' elf-symbol-id='macro_GAMC_MODEL_VARIANTS_gamc_model_variants_1'/>
    <var-decl name='macro_GAMC_MODEL_WITH_OPTIONS' type-id='a84c031d' mangled-name='macro_GAMC_MODEL_WITH_OPTIONS' visibility='default' elf-symbol-id='macro_GAMC_MODEL_WITH_OPTIONS'/>
    <var-decl name='macro_GAMC_MODE_WEIGHT_FACT_mode_weight_' type-id='a84c031d' mangled-name='macro_GAMC_MODE_WEIGHT_FACT_mode_weight_' visibility='default' elf-symbol-id='macro_GAMC_MODE_WEIGHT_FACT_mode_weight_'/>
    <var-decl name='macro_GAMC_NO_COLUMN' type-id='a84c031d' mangled-name='macro_GAMC_NO_COLUMN' visibility='default' elf-symbol-id='macro_GAMC_NO_COLUMN'/>
    <var-decl name='macro_GAMC_ONE_SIGMA_TAIL' type-id='a84c031d' mangled-name='macro_GAMC_ONE_SIGMA_TAIL' visibility='default' elf-symbol-id='macro_GAMC_ONE_SIGMA_TAIL'/>
    <var-decl name='macro_GAMC_PLUGIN' type-id='a84c031d' mangled-name='macro_GAMC_PLUGIN' visibility='default' elf-symbol-id='macro_GAMC_PLUGIN'/>
    <var-decl name='macro_GAMC_PLUGIN_SYMBOL_gamc_plugin_descriptor' type-id='a84c031d' mangled-name='macro_GAMC_PLUGIN_SYMBOL_gamc_plugin_descriptor' visibility='default' elf-symbol-id='macro_GAMC_PLUGIN_SYMBOL_gamc_plugin_descriptor'/>
    <var-decl name='macro_GAMC_PRINTF' type-id='a84c031d' mangled-name='macro_GAMC_PRINTF' visibility='default' elf-symbol-id='macro_GAMC_PRINTF'/>
    <var-decl name='macro_GAMC_REFUSE' type-id='a84c031d' mangled-name='macro_GAMC_REFUSE' visibility='default' elf-symbol-id='macro_GAMC_REFUSE'/>
    <var-decl name='macro_GAMC_RESULTS_CHECKS_gamc_results_checks_1' type-id='a84c031d' mangled-name='macro_GAMC_RESULTS_CHECKS_gamc_results_checks_1' visibility='default' elf-symbol-id='macro_GAMC_RESULTS_CHECKS_gamc_results_checks_1'/>
    <var-decl name='macro_GAMC_RESULTS_DESCRIPTIONS_gamc_results_descriptions_1' type-id='a84c031d' mangled-name='macro_GAMC_RESULTS_DESCRIPTIONS_gamc_results_descriptions_1' visibility='default' elf-symbol-id='macro_GAMC_RESULTS_DESCRIPTIONS_gamc_results_descriptions_1'/>
    <var-decl name='macro_GAMC_RESULTS_INPUTS_gamc_results_inputs_1' type-id='a84c031d' mangled-name='macro_GAMC_RESULTS_INPUTS_gamc_results_inputs_1' visibility='default' elf-symbol-id='macro_GAMC_RESULTS_INPUTS_gamc_results_inputs_1'/>
    <var-decl name='macro_GAMC_RESULTS_QUANTILES_gamc_results_quantiles_1' type-id='a84c031d' mangled-name='macro_GAMC_RESULTS_QUANTILES_gamc_results_quantiles_1' visibility='default' elf-symbol-id='macro_GAMC_RESULTS_QUANTILES_gamc_results_quantiles_1'/>
    <var-decl name='macro_GAMC_RESULTS_RANDOM_gamc_results_random_1' type-id='a84c031d' mangled-name='macro_GAMC_RESULTS_RANDOM_gamc_results_random_1' visibility='default' elf-symbol-id='macro_GAMC_RESULTS_RANDOM_gamc_results_random_1'/>
    <var-decl name='macro_GAMC_RESULTS_WARMUP_gamc_results_warmup_1' type-id='a84c031d' mangled-name='macro_GAMC_RESULTS_WARMUP_gamc_results_warmup_1' visibility='default' elf-symbol-id='macro_GAMC_RESULTS_WARMUP_gamc_results_warmup_1'/>
    <var-decl name='macro_GAMC_TARGET_EXPENSE_gamc_target_expense_1' type-id='a84c031d' mangled-name='macro_GAMC_TARGET_EXPENSE_gamc_target_expense_1' visibility='default' elf-symbol-id='macro_GAMC_TARGET_EXPENSE_gamc_target_expense_1'/>
    <var-decl name='macro_GAMC_TARGET_MOVES_gamc_target_moves_1' type-id='a84c031d' mangled-name='macro_GAMC_TARGET_MOVES_gamc_target_moves_1' visibility='default' elf-symbol-id='macro_GAMC_TARGET_MOVES_gamc_target_moves_1'/>
    <var-decl name='macro_GAMC_TARGET_PRIOR_gamc_target_prior_1' type-id='a84c031d' mangled-name='macro_GAMC_TARGET_PRIOR_gamc_target_prior_1' visibility='default' elf-symbol-id='macro_GAMC_TARGET_PRIOR_gamc_target_prior_1'/>
    <var-decl name='macro_GAMC_TARGET_RESIDUALS_gamc_target_residuals_1' type-id='a84c031d' mangled-name='macro_GAMC_TARGET_RESIDUALS_gamc_target_residuals_1' visibility='default' elf-symbol-id='macro_GAMC_TARGET_RESIDUALS_gamc_target_residuals_1'/>
    <var-decl name='macro_GAMC_TRY' type-id='a84c031d' mangled-name='macro_GAMC_TRY' visibility='default' elf-symbol-id='macro_GAMC_TRY'/>
    <var-decl name='macro_GAMC_UNKNOWN_COUNT' type-id='a84c031d' mangled-name='macro_GAMC_UNKNOWN_COUNT' visibility='default' elf-symbol-id='macro_GAMC_UNKNOWN_COUNT'/>
    <var-decl name='macro_ad_above' type-id='a84c031d' mangled-name='macro_ad_above' visibility='default' elf-symbol-id='macro_ad_above'/>
    <var-decl name='macro_ad_abs' type-id='a84c031d' mangled-name='macro_ad_abs' visibility='default' elf-symbol-id='macro_ad_abs'/>
    <var-decl name='macro_ad_add' type-id='a84c031d' mangled-name='macro_ad_add' visibility='default' elf-symbol-id='macro_ad_add'/>
    <var-decl name='macro_ad_at' type-id='a84c031d' mangled-name='macro_ad_at' visibility='default' elf-symbol-id='macro_ad_at'/>
    <var-decl name='macro_ad_atan' type-id='a84c031d' mangled-name='macro_ad_atan' visibility='default' elf-symbol-id='macro_ad_atan'/>
    <var-decl name='macro_ad_below' type-id='a84c031d' mangled-name='macro_ad_below' visibility='default' elf-symbol-id='macro_ad_below'/>
    <var-decl name='macro_ad_bernoulli_logit' type-id='a84c031d' mangled-name='macro_ad_bernoulli_logit' visibility='default' elf-symbol-id='macro_ad_bernoulli_logit'/>
    <var-decl name='macro_ad_bernoulli_logit_rng' type-id='a84c031d' mangled-name='macro_ad_bernoulli_logit_rng' visibility='default' elf-symbol-id='macro_ad_bernoulli_logit_rng'/>
    <var-decl name='macro_ad_beta' type-id='a84c031d' mangled-name='macro_ad_beta' visibility='default' elf-symbol-id='macro_ad_beta'/>
    <var-decl name='macro_ad_beta_rng' type-id='a84c031d' mangled-name='macro_ad_beta_rng' visibility='default' elf-symbol-id='macro_ad_beta_rng'/>
    <var-decl name='macro_ad_between' type-id='a84c031d' mangled-name='macro_ad_between' visibility='default' elf-symbol-id='macro_ad_between'/>
    <var-decl name='macro_ad_binomial_logit' type-id='a84c031d' mangled-name='macro_ad_binomial_logit' visibility='default' elf-symbol-id='macro_ad_binomial_logit'/>
    <var-decl name='macro_ad_binomial_logit_rng' type-id='a84c031d' mangled-name='macro_ad_binomial_logit_rng' visibility='default' elf-symbol-id='macro_ad_binomial_logit_rng'/>
    <var-decl name='macro_ad_bounded_data' type-id='a84c031d' mangled-name='macro_ad_bounded_data' visibility='default' elf-symbol-id='macro_ad_bounded_data'/>
    <var-decl name='macro_ad_by_group' type-id='a84c031d' mangled-name='macro_ad_by_group' visibility='default' elf-symbol-id='macro_ad_by_group'/>
    <var-decl name='macro_ad_cauchy' type-id='a84c031d' mangled-name='macro_ad_cauchy' visibility='default' elf-symbol-id='macro_ad_cauchy'/>
    <var-decl name='macro_ad_cauchy_rng' type-id='a84c031d' mangled-name='macro_ad_cauchy_rng' visibility='default' elf-symbol-id='macro_ad_cauchy_rng'/>
    <var-decl name='macro_ad_columns' type-id='a84c031d' mangled-name='macro_ad_columns' visibility='default' elf-symbol-id='macro_ad_columns'/>
    <var-decl name='macro_ad_constants' type-id='a84c031d' mangled-name='macro_ad_constants' visibility='default' elf-symbol-id='macro_ad_constants'/>
    <var-decl name='macro_ad_cos' type-id='a84c031d' mangled-name='macro_ad_cos' visibility='default' elf-symbol-id='macro_ad_cos'/>
    <var-decl name='macro_ad_count' type-id='a84c031d' mangled-name='macro_ad_count' visibility='default' elf-symbol-id='macro_ad_count'/>
    <var-decl name='macro_ad_curve' type-id='a84c031d' mangled-name='macro_ad_curve' visibility='default' elf-symbol-id='macro_ad_curve'/>
    <var-decl name='macro_ad_curve_at' type-id='a84c031d' mangled-name='macro_ad_curve_at' visibility='default' elf-symbol-id='macro_ad_curve_at'/>
    <var-decl name='macro_ad_data' type-id='a84c031d' mangled-name='macro_ad_data' visibility='default' elf-symbol-id='macro_ad_data'/>
    <var-decl name='macro_ad_dirichlet' type-id='a84c031d' mangled-name='macro_ad_dirichlet' visibility='default' elf-symbol-id='macro_ad_dirichlet'/>
    <var-decl name='macro_ad_discard' type-id='a84c031d' mangled-name='macro_ad_discard' visibility='default' elf-symbol-id='macro_ad_discard'/>
    <var-decl name='macro_ad_div' type-id='a84c031d' mangled-name='macro_ad_div' visibility='default' elf-symbol-id='macro_ad_div'/>
    <var-decl name='macro_ad_erfc' type-id='a84c031d' mangled-name='macro_ad_erfc' visibility='default' elf-symbol-id='macro_ad_erfc'/>
    <var-decl name='macro_ad_exp' type-id='a84c031d' mangled-name='macro_ad_exp' visibility='default' elf-symbol-id='macro_ad_exp'/>
    <var-decl name='macro_ad_expm1' type-id='a84c031d' mangled-name='macro_ad_expm1' visibility='default' elf-symbol-id='macro_ad_expm1'/>
    <var-decl name='macro_ad_exponential' type-id='a84c031d' mangled-name='macro_ad_exponential' visibility='default' elf-symbol-id='macro_ad_exponential'/>
    <var-decl name='macro_ad_exponential_rng' type-id='a84c031d' mangled-name='macro_ad_exponential_rng' visibility='default' elf-symbol-id='macro_ad_exponential_rng'/>
    <var-decl name='macro_ad_floor' type-id='a84c031d' mangled-name='macro_ad_floor' visibility='default' elf-symbol-id='macro_ad_floor'/>
    <var-decl name='macro_ad_gamma' type-id='a84c031d' mangled-name='macro_ad_gamma' visibility='default' elf-symbol-id='macro_ad_gamma'/>
    <var-decl name='macro_ad_gamma_rng' type-id='a84c031d' mangled-name='macro_ad_gamma_rng' visibility='default' elf-symbol-id='macro_ad_gamma_rng'/>
    <var-decl name='macro_ad_gather' type-id='a84c031d' mangled-name='macro_ad_gather' visibility='default' elf-symbol-id='macro_ad_gather'/>
    <var-decl name='macro_ad_grid' type-id='a84c031d' mangled-name='macro_ad_grid' visibility='default' elf-symbol-id='macro_ad_grid'/>
    <var-decl name='macro_ad_group_count' type-id='a84c031d' mangled-name='macro_ad_group_count' visibility='default' elf-symbol-id='macro_ad_group_count'/>
    <var-decl name='macro_ad_group_curves' type-id='a84c031d' mangled-name='macro_ad_group_curves' visibility='default' elf-symbol-id='macro_ad_group_curves'/>
    <var-decl name='macro_ad_groups' type-id='a84c031d' mangled-name='macro_ad_groups' visibility='default' elf-symbol-id='macro_ad_groups'/>
    <var-decl name='macro_ad_hide' type-id='a84c031d' mangled-name='macro_ad_hide' visibility='default' elf-symbol-id='macro_ad_hide'/>
    <var-decl name='macro_ad_inv_logit' type-id='a84c031d' mangled-name='macro_ad_inv_logit' visibility='default' elf-symbol-id='macro_ad_inv_logit'/>
    <var-decl name='macro_ad_inverse_gamma' type-id='a84c031d' mangled-name='macro_ad_inverse_gamma' visibility='default' elf-symbol-id='macro_ad_inverse_gamma'/>
    <var-decl name='macro_ad_inverse_gamma_rng' type-id='a84c031d' mangled-name='macro_ad_inverse_gamma_rng' visibility='default' elf-symbol-id='macro_ad_inverse_gamma_rng'/>
    <var-decl name='macro_ad_join' type-id='a84c031d' mangled-name='macro_ad_join' visibility='default' elf-symbol-id='macro_ad_join'/>
    <var-decl name='macro_ad_laplace' type-id='a84c031d' mangled-name='macro_ad_laplace' visibility='default' elf-symbol-id='macro_ad_laplace'/>
    <var-decl name='macro_ad_laplace_rng' type-id='a84c031d' mangled-name='macro_ad_laplace_rng' visibility='default' elf-symbol-id='macro_ad_laplace_rng'/>
    <var-decl name='macro_ad_length' type-id='a84c031d' mangled-name='macro_ad_length' visibility='default' elf-symbol-id='macro_ad_length'/>
    <var-decl name='macro_ad_less' type-id='a84c031d' mangled-name='macro_ad_less' visibility='default' elf-symbol-id='macro_ad_less'/>
    <var-decl name='macro_ad_lgamma' type-id='a84c031d' mangled-name='macro_ad_lgamma' visibility='default' elf-symbol-id='macro_ad_lgamma'/>
    <var-decl name='macro_ad_likelihood' type-id='a84c031d' mangled-name='macro_ad_likelihood' visibility='default' elf-symbol-id='macro_ad_likelihood'/>
    <var-decl name='macro_ad_log1p' type-id='a84c031d' mangled-name='macro_ad_log1p' visibility='default' elf-symbol-id='macro_ad_log1p'/>
    <var-decl name='macro_ad_log1p_exp' type-id='a84c031d' mangled-name='macro_ad_log1p_exp' visibility='default' elf-symbol-id='macro_ad_log1p_exp'/>
    <var-decl name='macro_ad_log' type-id='a84c031d' mangled-name='macro_ad_log' visibility='default' elf-symbol-id='macro_ad_log'/>
    <var-decl name='macro_ad_log_add_exp' type-id='a84c031d' mangled-name='macro_ad_log_add_exp' visibility='default' elf-symbol-id='macro_ad_log_add_exp'/>
    <var-decl name='macro_ad_lognormal' type-id='a84c031d' mangled-name='macro_ad_lognormal' visibility='default' elf-symbol-id='macro_ad_lognormal'/>
    <var-decl name='macro_ad_lognormal_rng' type-id='a84c031d' mangled-name='macro_ad_lognormal_rng' visibility='default' elf-symbol-id='macro_ad_lognormal_rng'/>
    <var-decl name='macro_ad_matvec' type-id='a84c031d' mangled-name='macro_ad_matvec' visibility='default' elf-symbol-id='macro_ad_matvec'/>
    <var-decl name='macro_ad_mul' type-id='a84c031d' mangled-name='macro_ad_mul' visibility='default' elf-symbol-id='macro_ad_mul'/>
    <var-decl name='macro_ad_neg' type-id='a84c031d' mangled-name='macro_ad_neg' visibility='default' elf-symbol-id='macro_ad_neg'/>
    <var-decl name='macro_ad_negative_binomial_log' type-id='a84c031d' mangled-name='macro_ad_negative_binomial_log' visibility='default' elf-symbol-id='macro_ad_negative_binomial_log'/>
    <var-decl name='macro_ad_negative_binomial_log_rng' type-id='a84c031d' mangled-name='macro_ad_negative_binomial_log_rng' visibility='default' elf-symbol-id='macro_ad_negative_binomial_log_rng'/>
    <var-decl name='macro_ad_normal' type-id='a84c031d' mangled-name='macro_ad_normal' visibility='default' elf-symbol-id='macro_ad_normal'/>
    <var-decl name='macro_ad_normal_rng' type-id='a84c031d' mangled-name='macro_ad_normal_rng' visibility='default' elf-symbol-id='macro_ad_normal_rng'/>
    <var-decl name='macro_ad_normalised' type-id='a84c031d' mangled-name='macro_ad_normalised' visibility='default' elf-symbol-id='macro_ad_normalised'/>
    <var-decl name='macro_ad_of' type-id='a84c031d' mangled-name='macro_ad_of' visibility='default' elf-symbol-id='macro_ad_of'/>
    <var-decl name='macro_ad_options' type-id='a84c031d' mangled-name='macro_ad_options' visibility='default' elf-symbol-id='macro_ad_options'/>
    <var-decl name='macro_ad_ordered' type-id='a84c031d' mangled-name='macro_ad_ordered' visibility='default' elf-symbol-id='macro_ad_ordered'/>
    <var-decl name='macro_ad_parameter' type-id='a84c031d' mangled-name='macro_ad_parameter' visibility='default' elf-symbol-id='macro_ad_parameter'/>
    <var-decl name='macro_ad_parameters' type-id='a84c031d' mangled-name='macro_ad_parameters' visibility='default' elf-symbol-id='macro_ad_parameters'/>
    <var-decl name='macro_ad_poisson_log' type-id='a84c031d' mangled-name='macro_ad_poisson_log' visibility='default' elf-symbol-id='macro_ad_poisson_log'/>
    <var-decl name='macro_ad_poisson_log_rng' type-id='a84c031d' mangled-name='macro_ad_poisson_log_rng' visibility='default' elf-symbol-id='macro_ad_poisson_log_rng'/>
    <var-decl name='macro_ad_pow' type-id='a84c031d' mangled-name='macro_ad_pow' visibility='default' elf-symbol-id='macro_ad_pow'/>
    <var-decl name='macro_ad_predict' type-id='a84c031d' mangled-name='macro_ad_predict' visibility='default' elf-symbol-id='macro_ad_predict'/>
    <var-decl name='macro_ad_prior' type-id='a84c031d' mangled-name='macro_ad_prior' visibility='default' elf-symbol-id='macro_ad_prior'/>
    <var-decl name='macro_ad_real' type-id='a84c031d' mangled-name='macro_ad_real' visibility='default' elf-symbol-id='macro_ad_real'/>
    <var-decl name='macro_ad_recurrence' type-id='a84c031d' mangled-name='macro_ad_recurrence' visibility='default' elf-symbol-id='macro_ad_recurrence'/>
    <var-decl name='macro_ad_report' type-id='a84c031d' mangled-name='macro_ad_report' visibility='default' elf-symbol-id='macro_ad_report'/>
    <var-decl name='macro_ad_simplex' type-id='a84c031d' mangled-name='macro_ad_simplex' visibility='default' elf-symbol-id='macro_ad_simplex'/>
    <var-decl name='macro_ad_sin' type-id='a84c031d' mangled-name='macro_ad_sin' visibility='default' elf-symbol-id='macro_ad_sin'/>
    <var-decl name='macro_ad_slice' type-id='a84c031d' mangled-name='macro_ad_slice' visibility='default' elf-symbol-id='macro_ad_slice'/>
    <var-decl name='macro_ad_sqrt' type-id='a84c031d' mangled-name='macro_ad_sqrt' visibility='default' elf-symbol-id='macro_ad_sqrt'/>
    <var-decl name='macro_ad_square' type-id='a84c031d' mangled-name='macro_ad_square' visibility='default' elf-symbol-id='macro_ad_square'/>
    <var-decl name='macro_ad_stack' type-id='a84c031d' mangled-name='macro_ad_stack' visibility='default' elf-symbol-id='macro_ad_stack'/>
    <var-decl name='macro_ad_start' type-id='a84c031d' mangled-name='macro_ad_start' visibility='default' elf-symbol-id='macro_ad_start'/>
    <var-decl name='macro_ad_store' type-id='a84c031d' mangled-name='macro_ad_store' visibility='default' elf-symbol-id='macro_ad_store'/>
    <var-decl name='macro_ad_student_t' type-id='a84c031d' mangled-name='macro_ad_student_t' visibility='default' elf-symbol-id='macro_ad_student_t'/>
    <var-decl name='macro_ad_student_t_rng' type-id='a84c031d' mangled-name='macro_ad_student_t_rng' visibility='default' elf-symbol-id='macro_ad_student_t_rng'/>
    <var-decl name='macro_ad_sub' type-id='a84c031d' mangled-name='macro_ad_sub' visibility='default' elf-symbol-id='macro_ad_sub'/>
    <var-decl name='macro_ad_sum' type-id='a84c031d' mangled-name='macro_ad_sum' visibility='default' elf-symbol-id='macro_ad_sum'/>
    <var-decl name='macro_ad_tanh' type-id='a84c031d' mangled-name='macro_ad_tanh' visibility='default' elf-symbol-id='macro_ad_tanh'/>
    <var-decl name='macro_ad_uniform' type-id='a84c031d' mangled-name='macro_ad_uniform' visibility='default' elf-symbol-id='macro_ad_uniform'/>
    <var-decl name='macro_ad_uniform_rng' type-id='a84c031d' mangled-name='macro_ad_uniform_rng' visibility='default' elf-symbol-id='macro_ad_uniform_rng'/>
    <var-decl name='macro_ad_value' type-id='a84c031d' mangled-name='macro_ad_value' visibility='default' elf-symbol-id='macro_ad_value'/>
    <var-decl name='macro_ad_where' type-id='a84c031d' mangled-name='macro_ad_where' visibility='default' elf-symbol-id='macro_ad_where'/>
    <var-decl name='type_gamc_ad_constraint' type-id='537dd7c7' mangled-name='type_gamc_ad_constraint' visibility='default' elf-symbol-id='type_gamc_ad_constraint'/>
    <var-decl name='type_gamc_ad_constraint_kind' type-id='b0e8bbc0' mangled-name='type_gamc_ad_constraint_kind' visibility='default' elf-symbol-id='type_gamc_ad_constraint_kind'/>
    <var-decl name='type_gamc_ad_family' type-id='d3408d0e' mangled-name='type_gamc_ad_family' visibility='default' elf-symbol-id='type_gamc_ad_family'/>
    <var-decl name='type_gamc_ad_function' type-id='83b7e946' mangled-name='type_gamc_ad_function' visibility='default' elf-symbol-id='type_gamc_ad_function'/>
    <var-decl name='type_gamc_archive' type-id='02dd01de' mangled-name='type_gamc_archive' visibility='default' elf-symbol-id='type_gamc_archive'/>
    <var-decl name='type_gamc_arena' type-id='2b2fd525' mangled-name='type_gamc_arena' visibility='default' elf-symbol-id='type_gamc_arena'/>
    <var-decl name='type_gamc_bounds' type-id='d14e4973' mangled-name='type_gamc_bounds' visibility='default' elf-symbol-id='type_gamc_bounds'/>
    <var-decl name='type_gamc_chain_result' type-id='17ff47d1' mangled-name='type_gamc_chain_result' visibility='default' elf-symbol-id='type_gamc_chain_result'/>
    <var-decl name='type_gamc_check' type-id='d9a4a900' mangled-name='type_gamc_check' visibility='default' elf-symbol-id='type_gamc_check'/>
    <var-decl name='type_gamc_check_sink' type-id='d8e9f2fe' mangled-name='type_gamc_check_sink' visibility='default' elf-symbol-id='type_gamc_check_sink'/>
    <var-decl name='type_gamc_checks' type-id='eb12bc23' mangled-name='type_gamc_checks' visibility='default' elf-symbol-id='type_gamc_checks'/>
    <var-decl name='type_gamc_child' type-id='a094623e' mangled-name='type_gamc_child' visibility='default' elf-symbol-id='type_gamc_child'/>
    <var-decl name='type_gamc_column' type-id='241ec746' mangled-name='type_gamc_column' visibility='default' elf-symbol-id='type_gamc_column'/>
    <var-decl name='type_gamc_column_kind' type-id='cbc0dedb' mangled-name='type_gamc_column_kind' visibility='default' elf-symbol-id='type_gamc_column_kind'/>
    <var-decl name='type_gamc_context' type-id='b2196f7d' mangled-name='type_gamc_context' visibility='default' elf-symbol-id='type_gamc_context'/>
    <var-decl name='type_gamc_curve_sink' type-id='86e74ed5' mangled-name='type_gamc_curve_sink' visibility='default' elf-symbol-id='type_gamc_curve_sink'/>
    <var-decl name='type_gamc_data' type-id='419b9b80' mangled-name='type_gamc_data' visibility='default' elf-symbol-id='type_gamc_data'/>
    <var-decl name='type_gamc_datum' type-id='b0011509' mangled-name='type_gamc_datum' visibility='default' elf-symbol-id='type_gamc_datum'/>
    <var-decl name='type_gamc_described_prior' type-id='c685d040' mangled-name='type_gamc_described_prior' visibility='default' elf-symbol-id='type_gamc_described_prior'/>
    <var-decl name='type_gamc_description' type-id='6b6a0ce2' mangled-name='type_gamc_description' visibility='default' elf-symbol-id='type_gamc_description'/>
    <var-decl name='type_gamc_descriptions' type-id='89427d95' mangled-name='type_gamc_descriptions' visibility='default' elf-symbol-id='type_gamc_descriptions'/>
    <var-decl name='type_gamc_display' type-id='64833cbe' mangled-name='type_gamc_display' visibility='default' elf-symbol-id='type_gamc_display'/>
    <var-decl name='type_gamc_error' type-id='f139abe2' mangled-name='type_gamc_error' visibility='default' elf-symbol-id='type_gamc_error'/>
    <var-decl name='type_gamc_event_solver' type-id='4dc69fa2' mangled-name='type_gamc_event_solver' visibility='default' elf-symbol-id='type_gamc_event_solver'/>
    <var-decl name='type_gamc_fact' type-id='13330e4e' mangled-name='type_gamc_fact' visibility='default' elf-symbol-id='type_gamc_fact'/>
    <var-decl name='type_gamc_fact_sink' type-id='34787930' mangled-name='type_gamc_fact_sink' visibility='default' elf-symbol-id='type_gamc_fact_sink'/>
    <var-decl name='type_gamc_figure_kind' type-id='a3c43de1' mangled-name='type_gamc_figure_kind' visibility='default' elf-symbol-id='type_gamc_figure_kind'/>
    <var-decl name='type_gamc_figure_sink' type-id='8d13a89a' mangled-name='type_gamc_figure_sink' visibility='default' elf-symbol-id='type_gamc_figure_sink'/>
    <var-decl name='type_gamc_file_list' type-id='b459437d' mangled-name='type_gamc_file_list' visibility='default' elf-symbol-id='type_gamc_file_list'/>
    <var-decl name='type_gamc_fit' type-id='abfa70f9' mangled-name='type_gamc_fit' visibility='default' elf-symbol-id='type_gamc_fit'/>
    <var-decl name='type_gamc_fit_mode' type-id='d7f81bf9' mangled-name='type_gamc_fit_mode' visibility='default' elf-symbol-id='type_gamc_fit_mode'/>
    <var-decl name='type_gamc_gradient_time' type-id='54756d10' mangled-name='type_gamc_gradient_time' visibility='default' elf-symbol-id='type_gamc_gradient_time'/>
    <var-decl name='type_gamc_hang_handler' type-id='e54cc541' mangled-name='type_gamc_hang_handler' visibility='default' elf-symbol-id='type_gamc_hang_handler'/>
    <var-decl name='type_gamc_host' type-id='9b9d88ca' mangled-name='type_gamc_host' visibility='default' elf-symbol-id='type_gamc_host'/>
    <var-decl name='type_gamc_input' type-id='1f0e22ec' mangled-name='type_gamc_input' visibility='default' elf-symbol-id='type_gamc_input'/>
    <var-decl name='type_gamc_input_column' type-id='c80e3559' mangled-name='type_gamc_input_column' visibility='default' elf-symbol-id='type_gamc_input_column'/>
    <var-decl name='type_gamc_inputs' type-id='2ae08f57' mangled-name='type_gamc_inputs' visibility='default' elf-symbol-id='type_gamc_inputs'/>
    <var-decl name='type_gamc_kernel_adaptation' type-id='751e4199' mangled-name='type_gamc_kernel_adaptation' visibility='default' elf-symbol-id='type_gamc_kernel_adaptation'/>
    <var-decl name='type_gamc_kernel_api' type-id='38295dd2' mangled-name='type_gamc_kernel_api' visibility='default' elf-symbol-id='type_gamc_kernel_api'/>
    <var-decl name='type_gamc_kernel_archive' type-id='e4319be0' mangled-name='type_gamc_kernel_archive' visibility='default' elf-symbol-id='type_gamc_kernel_archive'/>
    <var-decl name='type_gamc_kernel_facts' type-id='75c1c52b' mangled-name='type_gamc_kernel_facts' visibility='default' elf-symbol-id='type_gamc_kernel_facts'/>
    <var-decl name='type_gamc_kernel_fit' type-id='1ba62ee3' mangled-name='type_gamc_kernel_fit' visibility='default' elf-symbol-id='type_gamc_kernel_fit'/>
    <var-decl name='type_gamc_kernel_give_metric' type-id='9987da40' mangled-name='type_gamc_kernel_give_metric' visibility='default' elf-symbol-id='type_gamc_kernel_give_metric'/>
    <var-decl name='type_gamc_kernel_mixture' type-id='b346a9e6' mangled-name='type_gamc_kernel_mixture' visibility='default' elf-symbol-id='type_gamc_kernel_mixture'/>
    <var-decl name='type_gamc_kernel_published' type-id='7014d7f4' mangled-name='type_gamc_kernel_published' visibility='default' elf-symbol-id='type_gamc_kernel_published'/>
    <var-decl name='type_gamc_kernel_search' type-id='d8d60546' mangled-name='type_gamc_kernel_search' visibility='default' elf-symbol-id='type_gamc_kernel_search'/>
    <var-decl name='type_gamc_kernel_setup' type-id='b32f2e71' mangled-name='type_gamc_kernel_setup' visibility='default' elf-symbol-id='type_gamc_kernel_setup'/>
    <var-decl name='type_gamc_kernel_shape' type-id='64409e79' mangled-name='type_gamc_kernel_shape' visibility='default' elf-symbol-id='type_gamc_kernel_shape'/>
    <var-decl name='type_gamc_kernel_statistics' type-id='53229257' mangled-name='type_gamc_kernel_statistics' visibility='default' elf-symbol-id='type_gamc_kernel_statistics'/>
    <var-decl name='type_gamc_kernel_take_covariance' type-id='89dcdf75' mangled-name='type_gamc_kernel_take_covariance' visibility='default' elf-symbol-id='type_gamc_kernel_take_covariance'/>
    <var-decl name='type_gamc_listed_parameter' type-id='e17d0bf7' mangled-name='type_gamc_listed_parameter' visibility='default' elf-symbol-id='type_gamc_listed_parameter'/>
    <var-decl name='type_gamc_log_handler' type-id='7fe68113' mangled-name='type_gamc_log_handler' visibility='default' elf-symbol-id='type_gamc_log_handler'/>
    <var-decl name='type_gamc_mixture' type-id='b558d654' mangled-name='type_gamc_mixture' visibility='default' elf-symbol-id='type_gamc_mixture'/>
    <var-decl name='type_gamc_mixture_component' type-id='1a1b7484' mangled-name='type_gamc_mixture_component' visibility='default' elf-symbol-id='type_gamc_mixture_component'/>
    <var-decl name='type_gamc_mixture_step' type-id='64e7a1f9' mangled-name='type_gamc_mixture_step' visibility='default' elf-symbol-id='type_gamc_mixture_step'/>
    <var-decl name='type_gamc_mode' type-id='2fc0cfd1' mangled-name='type_gamc_mode' visibility='default' elf-symbol-id='type_gamc_mode'/>
    <var-decl name='type_gamc_model_api' type-id='05f6b0c6' mangled-name='type_gamc_model_api' visibility='default' elf-symbol-id='type_gamc_model_api'/>
    <var-decl name='type_gamc_model_archive' type-id='b34c7cd4' mangled-name='type_gamc_model_archive' visibility='default' elf-symbol-id='type_gamc_model_archive'/>
    <var-decl name='type_gamc_model_batch' type-id='529a09ae' mangled-name='type_gamc_model_batch' visibility='default' elf-symbol-id='type_gamc_model_batch'/>
    <var-decl name='type_gamc_model_batch_report' type-id='c7a7067b' mangled-name='type_gamc_model_batch_report' visibility='default' elf-symbol-id='type_gamc_model_batch_report'/>
    <var-decl name='type_gamc_model_bounds' type-id='4d22d5a9' mangled-name='type_gamc_model_bounds' visibility='default' elf-symbol-id='type_gamc_model_bounds'/>
    <var-decl name='type_gamc_model_checks' type-id='3ee85d19' mangled-name='type_gamc_model_checks' visibility='default' elf-symbol-id='type_gamc_model_checks'/>
    <var-decl name='type_gamc_model_coordinates' type-id='c6708c57' mangled-name='type_gamc_model_coordinates' visibility='default' elf-symbol-id='type_gamc_model_coordinates'/>
    <var-decl name='type_gamc_model_costs' type-id='572e0de0' mangled-name='type_gamc_model_costs' visibility='default' elf-symbol-id='type_gamc_model_costs'/>
    <var-decl name='type_gamc_model_curves' type-id='7d549eee' mangled-name='type_gamc_model_curves' visibility='default' elf-symbol-id='type_gamc_model_curves'/>
    <var-decl name='type_gamc_model_display' type-id='96330784' mangled-name='type_gamc_model_display' visibility='default' elf-symbol-id='type_gamc_model_display'/>
    <var-decl name='type_gamc_model_expense' type-id='430c3d42' mangled-name='type_gamc_model_expense' visibility='default' elf-symbol-id='type_gamc_model_expense'/>
    <var-decl name='type_gamc_model_figures' type-id='61b57021' mangled-name='type_gamc_model_figures' visibility='default' elf-symbol-id='type_gamc_model_figures'/>
    <var-decl name='type_gamc_model_gradient' type-id='7c3dd2a6' mangled-name='type_gamc_model_gradient' visibility='default' elf-symbol-id='type_gamc_model_gradient'/>
    <var-decl name='type_gamc_model_metric' type-id='dbc24bc2' mangled-name='type_gamc_model_metric' visibility='default' elf-symbol-id='type_gamc_model_metric'/>
    <var-decl name='type_gamc_model_metric_derivatives' type-id='99504ead' mangled-name='type_gamc_model_metric_derivatives' visibility='default' elf-symbol-id='type_gamc_model_metric_derivatives'/>
    <var-decl name='type_gamc_model_moves' type-id='1c00d978' mangled-name='type_gamc_model_moves' visibility='default' elf-symbol-id='type_gamc_model_moves'/>
    <var-decl name='type_gamc_model_observed' type-id='30a102be' mangled-name='type_gamc_model_observed' visibility='default' elf-symbol-id='type_gamc_model_observed'/>
    <var-decl name='type_gamc_model_parameters' type-id='fabf4cc2' mangled-name='type_gamc_model_parameters' visibility='default' elf-symbol-id='type_gamc_model_parameters'/>
    <var-decl name='type_gamc_model_predictive' type-id='b86fbdf9' mangled-name='type_gamc_model_predictive' visibility='default' elf-symbol-id='type_gamc_model_predictive'/>
    <var-decl name='type_gamc_model_prior' type-id='36c210fa' mangled-name='type_gamc_model_prior' visibility='default' elf-symbol-id='type_gamc_model_prior'/>
    <var-decl name='type_gamc_model_residuals' type-id='7975fd92' mangled-name='type_gamc_model_residuals' visibility='default' elf-symbol-id='type_gamc_model_residuals'/>
    <var-decl name='type_gamc_model_rivals' type-id='4c686de5' mangled-name='type_gamc_model_rivals' visibility='default' elf-symbol-id='type_gamc_model_rivals'/>
    <var-decl name='type_gamc_model_shape' type-id='a667ac65' mangled-name='type_gamc_model_shape' visibility='default' elf-symbol-id='type_gamc_model_shape'/>
    <var-decl name='type_gamc_model_simulate' type-id='4c0251f8' mangled-name='type_gamc_model_simulate' visibility='default' elf-symbol-id='type_gamc_model_simulate'/>
    <var-decl name='type_gamc_model_start' type-id='434344aa' mangled-name='type_gamc_model_start' visibility='default' elf-symbol-id='type_gamc_model_start'/>
    <var-decl name='type_gamc_model_variants' type-id='555c405c' mangled-name='type_gamc_model_variants' visibility='default' elf-symbol-id='type_gamc_model_variants'/>
    <var-decl name='type_gamc_modes' type-id='ae3754f4' mangled-name='type_gamc_modes' visibility='default' elf-symbol-id='type_gamc_modes'/>
    <var-decl name='type_gamc_moves_outcome' type-id='66d54e7f' mangled-name='type_gamc_moves_outcome' visibility='default' elf-symbol-id='type_gamc_moves_outcome'/>
    <var-decl name='type_gamc_moves_shape' type-id='3ead48d0' mangled-name='type_gamc_moves_shape' visibility='default' elf-symbol-id='type_gamc_moves_shape'/>
    <var-decl name='type_gamc_numeral' type-id='c5156f3e' mangled-name='type_gamc_numeral' visibility='default' elf-symbol-id='type_gamc_numeral'/>
    <var-decl name='type_gamc_observations' type-id='ffe3aef5' mangled-name='type_gamc_observations' visibility='default' elf-symbol-id='type_gamc_observations'/>
    <var-decl name='type_gamc_observed_column' type-id='6b94ca41' mangled-name='type_gamc_observed_column' visibility='default' elf-symbol-id='type_gamc_observed_column'/>
    <var-decl name='type_gamc_ode' type-id='b4d38282' mangled-name='type_gamc_ode' visibility='default' elf-symbol-id='type_gamc_ode'/>
    <var-decl name='type_gamc_ode_events' type-id='bff97b1e' mangled-name='type_gamc_ode_events' visibility='default' elf-symbol-id='type_gamc_ode_events'/>
    <var-decl name='type_gamc_ode_method' type-id='311513d2' mangled-name='type_gamc_ode_method' visibility='default' elf-symbol-id='type_gamc_ode_method'/>
    <var-decl name='type_gamc_ode_problem' type-id='54726576' mangled-name='type_gamc_ode_problem' visibility='default' elf-symbol-id='type_gamc_ode_problem'/>
    <var-decl name='type_gamc_offer' type-id='825d4972' mangled-name='type_gamc_offer' visibility='default' elf-symbol-id='type_gamc_offer'/>
    <var-decl name='type_gamc_option' type-id='9917037f' mangled-name='type_gamc_option' visibility='default' elf-symbol-id='type_gamc_option'/>
    <var-decl name='type_gamc_panel' type-id='80228ee6' mangled-name='type_gamc_panel' visibility='default' elf-symbol-id='type_gamc_panel'/>
    <var-decl name='type_gamc_parameter_list' type-id='fea487b8' mangled-name='type_gamc_parameter_list' visibility='default' elf-symbol-id='type_gamc_parameter_list'/>
    <var-decl name='type_gamc_plugin' type-id='c59293bd' mangled-name='type_gamc_plugin' visibility='default' elf-symbol-id='type_gamc_plugin'/>
    <var-decl name='type_gamc_printer' type-id='e159084c' mangled-name='type_gamc_printer' visibility='default' elf-symbol-id='type_gamc_printer'/>
    <var-decl name='type_gamc_progress' type-id='f64cc47d' mangled-name='type_gamc_progress' visibility='default' elf-symbol-id='type_gamc_progress'/>
    <var-decl name='type_gamc_progress_handler' type-id='ee26887c' mangled-name='type_gamc_progress_handler' visibility='default' elf-symbol-id='type_gamc_progress_handler'/>
    <var-decl name='type_gamc_quantiles' type-id='663a92da' mangled-name='type_gamc_quantiles' visibility='default' elf-symbol-id='type_gamc_quantiles'/>
    <var-decl name='type_gamc_quantity' type-id='6af9fa3b' mangled-name='type_gamc_quantity' visibility='default' elf-symbol-id='type_gamc_quantity'/>
    <var-decl name='type_gamc_question' type-id='ddf39418' mangled-name='type_gamc_question' visibility='default' elf-symbol-id='type_gamc_question'/>
    <var-decl name='type_gamc_questions' type-id='7b27458b' mangled-name='type_gamc_questions' visibility='default' elf-symbol-id='type_gamc_questions'/>
    <var-decl name='type_gamc_random' type-id='c4b7162d' mangled-name='type_gamc_random' visibility='default' elf-symbol-id='type_gamc_random'/>
    <var-decl name='type_gamc_random_callback' type-id='ccabc4f1' mangled-name='type_gamc_random_callback' visibility='default' elf-symbol-id='type_gamc_random_callback'/>
    <var-decl name='type_gamc_recorder' type-id='13859a2a' mangled-name='type_gamc_recorder' visibility='default' elf-symbol-id='type_gamc_recorder'/>
    <var-decl name='type_gamc_results' type-id='5a8f8d2e' mangled-name='type_gamc_results' visibility='default' elf-symbol-id='type_gamc_results'/>
    <var-decl name='type_gamc_results_random' type-id='42dcf440' mangled-name='type_gamc_results_random' visibility='default' elf-symbol-id='type_gamc_results_random'/>
    <var-decl name='type_gamc_run' type-id='3fa44ca3' mangled-name='type_gamc_run' visibility='default' elf-symbol-id='type_gamc_run'/>
    <var-decl name='type_gamc_schedule_api' type-id='122244ae' mangled-name='type_gamc_schedule_api' visibility='default' elf-symbol-id='type_gamc_schedule_api'/>
    <var-decl name='type_gamc_schedule_shape' type-id='eece492d' mangled-name='type_gamc_schedule_shape' visibility='default' elf-symbol-id='type_gamc_schedule_shape'/>
    <var-decl name='type_gamc_search_host' type-id='7263d631' mangled-name='type_gamc_search_host' visibility='default' elf-symbol-id='type_gamc_search_host'/>
    <var-decl name='type_gamc_search_task' type-id='ee36007c' mangled-name='type_gamc_search_task' visibility='default' elf-symbol-id='type_gamc_search_task'/>
    <var-decl name='type_gamc_state' type-id='1d621f3f' mangled-name='type_gamc_state' visibility='default' elf-symbol-id='type_gamc_state'/>
    <var-decl name='type_gamc_status' type-id='e55755aa' mangled-name='type_gamc_status' visibility='default' elf-symbol-id='type_gamc_status'/>
    <var-decl name='type_gamc_summary' type-id='2292c1c4' mangled-name='type_gamc_summary' visibility='default' elf-symbol-id='type_gamc_summary'/>
    <var-decl name='type_gamc_table' type-id='8134870c' mangled-name='type_gamc_table' visibility='default' elf-symbol-id='type_gamc_table'/>
    <var-decl name='type_gamc_table_sink' type-id='b0005b12' mangled-name='type_gamc_table_sink' visibility='default' elf-symbol-id='type_gamc_table_sink'/>
    <var-decl name='type_gamc_tape' type-id='5e378dd8' mangled-name='type_gamc_tape' visibility='default' elf-symbol-id='type_gamc_tape'/>
    <var-decl name='type_gamc_target' type-id='3e4c5163' mangled-name='type_gamc_target' visibility='default' elf-symbol-id='type_gamc_target'/>
    <var-decl name='type_gamc_target_moves' type-id='f7b79f1c' mangled-name='type_gamc_target_moves' visibility='default' elf-symbol-id='type_gamc_target_moves'/>
    <var-decl name='type_gamc_target_prior' type-id='c2aad206' mangled-name='type_gamc_target_prior' visibility='default' elf-symbol-id='type_gamc_target_prior'/>
    <var-decl name='type_gamc_target_residuals' type-id='a978d4a6' mangled-name='type_gamc_target_residuals' visibility='default' elf-symbol-id='type_gamc_target_residuals'/>
    <var-decl name='type_gamc_task_tools' type-id='9b047bcb' mangled-name='type_gamc_task_tools' visibility='default' elf-symbol-id='type_gamc_task_tools'/>
    <var-decl name='type_gamc_text_file' type-id='a9ce5a12' mangled-name='type_gamc_text_file' visibility='default' elf-symbol-id='type_gamc_text_file'/>
    <var-decl name='type_gamc_thread_wrapper' type-id='0f017f98' mangled-name='type_gamc_thread_wrapper' visibility='default' elf-symbol-id='type_gamc_thread_wrapper'/>
    <var-decl name='type_gamc_tuner' type-id='43123a88' mangled-name='type_gamc_tuner' visibility='default' elf-symbol-id='type_gamc_tuner'/>
    <var-decl name='type_gamc_value' type-id='0654486b' mangled-name='type_gamc_value' visibility='default' elf-symbol-id='type_gamc_value'/>
    <var-decl name='type_gamc_warmup_outline' type-id='c07aa81b' mangled-name='type_gamc_warmup_outline' visibility='default' elf-symbol-id='type_gamc_warmup_outline'/>
    <var-decl name='type_gamc_writer_api' type-id='21a9f3c0' mangled-name='type_gamc_writer_api' visibility='default' elf-symbol-id='type_gamc_writer_api'/>
    <function-type size-in-bits='64' id='e0e37a39'>
      <parameter type-id='80f4b756'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='66422f1e'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='b15e47d4'>
      <parameter type-id='29c2c559'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='d48a98b1'>
      <parameter type-id='3a9b7c5e'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='2eb1d9f3'>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='1d621f3f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='f63515fa'>
      <parameter type-id='268ae85b'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='ccbfdb92'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='01f61b02'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='753ab277'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='746a80dc'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='ce1d55a4'>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='088f3d91'>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='3e91b9a8'>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='87ac6c0d'>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='437626ac'>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='68d4dca2'>
      <parameter type-id='a0eb0f08'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='ce266376'>
      <parameter type-id='2b5a0db5'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='3d388e7b'>
      <parameter type-id='2b5a0db5'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='9536cca7'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='22498ab6'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='45cb9a00'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='80f4b756'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='eb6bab1f'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='80f4b756'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='e01f315e'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='598c18d9'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='be03860e'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='8d2cd3f4'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter is-variadic='yes'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='3d1d5eb3'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='be03860e'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='36a27a41'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='78cfe81d'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='712e789c'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='40837e06'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a797fe4f'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='ab74fd6c'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <return type-id='7a01ba0f'/>
    </function-type>
    <function-type size-in-bits='64' id='ae99e0a2'>
      <parameter type-id='5aca6b09'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='be03860e'/>
    </function-type>
    <function-type size-in-bits='64' id='bb0eb3e7'>
      <parameter type-id='34ea1bc6'/>
      <parameter type-id='8f92235e'/>
      <return type-id='a27300b2'/>
    </function-type>
    <function-type size-in-bits='64' id='359b3a09'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='98f521ef'/>
    </function-type>
    <function-type size-in-bits='64' id='3e202505'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='eba4a957'/>
    </function-type>
    <function-type size-in-bits='64' id='a77ce5d8'>
      <parameter type-id='a0eb0f08'/>
      <return type-id='ae1951b1'/>
    </function-type>
    <function-type size-in-bits='64' id='44acd825'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='95e97e5e'/>
      <return type-id='ae1951b1'/>
    </function-type>
    <function-type size-in-bits='64' id='6de207b1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='3e3dbc9f'/>
    </function-type>
    <function-type size-in-bits='64' id='403dbc71'>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='b8ba6b2b'>
      <parameter type-id='268ae85b'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='2c333ed1'>
      <parameter type-id='268ae85b'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='03deb0ad'>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='80f4b756'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='4326f3d0'>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='80f4b756'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='d4dace2c'>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='80f4b756'/>
      <parameter is-variadic='yes'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='9396a92d'>
      <parameter type-id='abfa70f9'/>
      <parameter type-id='8f92235e'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='37e1846a'>
      <parameter type-id='34ea1bc6'/>
      <return type-id='d791a346'/>
    </function-type>
    <function-type size-in-bits='64' id='567bd8da'>
      <parameter type-id='3a9b7c5e'/>
      <parameter type-id='90421557'/>
      <return type-id='cef17b4d'/>
    </function-type>
    <function-type size-in-bits='64' id='3d4024d5'>
      <parameter type-id='34ea1bc6'/>
      <return type-id='54f2e821'/>
    </function-type>
    <function-type size-in-bits='64' id='9e8720a4'>
      <parameter type-id='34ea1bc6'/>
      <return type-id='7da38a64'/>
    </function-type>
    <function-type size-in-bits='64' id='3caccf9f'>
      <parameter type-id='981cac59'/>
      <return type-id='0d2c7a04'/>
    </function-type>
    <function-type size-in-bits='64' id='6f75f5af'>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='80f4b756'/>
      <return type-id='0d2c7a04'/>
    </function-type>
    <function-type size-in-bits='64' id='941d7a62'>
      <parameter type-id='7a01ba0f'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='a4eae5e4'>
      <parameter type-id='e96e9ae4'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='3d24b25f'>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='5d76204c'>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='ce796f0b'>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='80f4b756'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='2e5c5dd8'>
      <parameter type-id='a0eb0f08'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='103be2e3'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='b52b979d'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='fcc29f4f'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='8d6f43dd'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='48f0697f'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <return type-id='a0eb0f08'/>
    </function-type>
    <function-type size-in-bits='64' id='b1680c25'>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='7408d286'/>
    </function-type>
    <function-type size-in-bits='64' id='70135700'>
      <return type-id='b2196f7d'/>
    </function-type>
    <function-type size-in-bits='64' id='f082bde7'>
      <parameter type-id='822cd80b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='30ff1422'>
      <parameter type-id='822cd80b'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='2720284d'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='ea225e0b'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='99e15393'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='07728dae'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='e159084c'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='d3e8ec77'>
      <parameter type-id='970afbaa'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='ccfeb566'>
      <parameter type-id='e2a0ee79'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='e19e8834'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='32b55cda'>
      <parameter type-id='e2a0ee79'/>
      <parameter type-id='7ada4756'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='d7a98f6c'>
      <parameter type-id='0f14259b'/>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='e2e4bfa0'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='64409e79'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='e1c104a8'>
      <parameter type-id='0f14259b'/>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='7da38a64'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='cb1d1fe9'>
      <parameter type-id='0f14259b'/>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7230992f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='a85aaf95'>
      <parameter type-id='0f14259b'/>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='a667ac65'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='1384f91d'>
      <parameter type-id='0f14259b'/>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='eece492d'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='97ba3cde'>
      <parameter type-id='2dfae24d'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='5b661107'>
      <parameter type-id='c7b59fdb'/>
      <parameter type-id='2dfae24d'/>
      <parameter type-id='483604c3'/>
      <parameter type-id='f7ad2318'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='1ac2bf3c'>
      <parameter type-id='268ae85b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='78c01427'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='37465a31'>
      <parameter type-id='268ae85b'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='55e3a4c4'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='46df2a73'>
      <parameter type-id='268ae85b'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='9d733bd8'>
      <parameter type-id='268ae85b'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='b77d776a'>
      <parameter type-id='19d18cd2'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='8f450c9d'>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='80f4b756'/>
      <return type-id='9da381c4'/>
    </function-type>
    <function-type size-in-bits='64' id='23c9d497'>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='461018a5'>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='7b27458b'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='4e0cee88'>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='8134870c'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='0fa71704'>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a9ce5a12'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='5db613fe'>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='0f14259b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='419b9b80'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='43d1b757'>
      <parameter type-id='a094623e'/>
      <parameter type-id='1e1faf01'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='c211799d'>
      <parameter type-id='a094623e'/>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='0f14259b'/>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='e2e4bfa0'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='bd43ef7f'>
      <parameter type-id='a094623e'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='a3d15e15'>
      <parameter type-id='a094623e'/>
      <parameter type-id='1d621f3f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='b40ae1f6'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='13956559'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8e3f9c29'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='c1a52651'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='13956559'/>
      <parameter type-id='8e3f9c29'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='6cb46891'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='615eb48c'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='08710840'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='08093db5'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='b8df575a'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='cef17b4d'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='e58a7e60'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='68e2cafa'>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='d4723823'>
      <parameter type-id='4dc69fa2'/>
      <parameter type-id='69e5957d'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='d4faa02d'>
      <parameter type-id='abfa70f9'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='c894953d'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='9dc3b21a'>
      <parameter type-id='abfa70f9'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f3989c11'/>
      <parameter type-id='5d6479ae'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='b3cc5780'>
      <parameter type-id='abfa70f9'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='02490dd8'>
      <parameter type-id='abfa70f9'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='fbd6ca2e'>
      <parameter type-id='13859a2a'/>
      <parameter type-id='0f14259b'/>
      <parameter type-id='0d2c7a04'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='a667ac65'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='9c56d248'>
      <parameter type-id='13859a2a'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='437473f6'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='ed4f8a1b'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='6dd54c36'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='c8a12258'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='9f2988c4'>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='ccabc4f1'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='eddc6364'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='66d54e7f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='8b4fd6ff'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='bedf3372'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='1755e134'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='c458647f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='e3f67987'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='985d546a'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='b9e952f9'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='d01bacdb'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='e0a28efc'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='b7532074'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='1e1faf01'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='2e3031b7'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9b780926'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='c7e8bf22'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='3f036a8f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='a36aa165'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='69e5957d'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='3f530064'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='e4ca20ab'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='7ca9a8f2'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='54f2e821'/>
      <parameter type-id='9afa7657'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='4eae5da4'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='54f2e821'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='0ece3dc5'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='ffe144f6'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='8a2711cb'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6798dcc'/>
      <parameter type-id='0654486b'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='c79a1ecc'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='d0e18783'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='5d85deee'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='a31fb258'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='ee36007c'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='202b3766'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='1d621f3f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='c4e35975'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='ee361d1c'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='eeee7615'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='ac657b2f'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='87f20481'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='4d924594'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='e6c59dfc'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='bb18c8e2'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='83ba65f4'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='e34b9196'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='a010a333'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='d5018570'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='63e171df'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='09dee0b3'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='b8b72728'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='d446e500'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='66d54e7f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='ad91e7f3'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='5c0dddc2'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='5549f19b'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='fc1f26b6'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='a66bca1d'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='15a1c720'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='c77e4ffa'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='7fc7fe2b'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='c69b6fc5'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='f139abe2'/>
      <return type-id='ea225e0b'/>
    </function-type>
    <function-type size-in-bits='64' id='63deb22b'>
      <parameter type-id='7a01ba0f'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='7c971f08'>
      <parameter type-id='1e1faf01'/>
      <parameter type-id='9c313c2d'/>
      <return type-id='9c313c2d'/>
    </function-type>
    <function-type size-in-bits='64' id='784e2848'>
      <parameter type-id='29c2c559'/>
      <parameter type-id='8f92235e'/>
      <return type-id='8f92235e'/>
    </function-type>
    <function-type size-in-bits='64' id='dc1e0439'>
      <parameter type-id='34ea1bc6'/>
      <parameter type-id='8f92235e'/>
      <return type-id='9c313c2d'/>
    </function-type>
    <function-type size-in-bits='64' id='ed312fe2'>
      <parameter type-id='268ae85b'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='ea39b146'>
      <parameter type-id='981cac59'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='1dcb71c3'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='26a90f95'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='060b8ce2'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='80f4b756'/>
      <return type-id='b59d7dce'/>
    </function-type>
    <function-type size-in-bits='64' id='2ea97d28'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='8f92235e'/>
    </function-type>
    <function-type size-in-bits='64' id='e6a10686'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <return type-id='8f92235e'/>
    </function-type>
    <function-type size-in-bits='64' id='8d581069'>
      <parameter type-id='822cd80b'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='a1837a4a'>
      <parameter type-id='1e1faf01'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='9f3ab0ff'>
      <parameter type-id='1e1faf01'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='acac0515'>
      <parameter type-id='1e1faf01'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='d8e6b335'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='4d7a1210'>
      <parameter type-id='1e1faf01'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='5d6479ae'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c2d54eca'>
      <parameter type-id='1e1faf01'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='1798e02a'>
      <parameter type-id='1e1faf01'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='5d6479ae'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='bf5ff097'>
      <parameter type-id='29c2c559'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='c458647f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='fa683056'>
      <parameter type-id='c458647f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='78283422'>
      <parameter type-id='c458647f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='ba65beec'>
      <parameter type-id='0f14259b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='80f4b756'/>
      <parameter is-variadic='yes'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='ae05fc76'>
      <parameter type-id='0f14259b'/>
      <parameter type-id='268ae85b'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='f421c7b5'>
      <parameter type-id='0f14259b'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='80f4b756'/>
      <parameter is-variadic='yes'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='a7853271'>
      <parameter type-id='e19525c8'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='95e97e5e'/>
      <parameter type-id='26a90f95'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='4ba0348c'>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='327eb3a2'>
      <parameter type-id='2b2fd525'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='cef929b7'>
      <parameter type-id='a094623e'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='45170526'>
      <parameter type-id='b2196f7d'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c2599a0c'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='e54cc541'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='59f8cc06'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='7fe68113'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='87c914e5'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='ee26887c'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='269b1d31'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='0f017f98'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='646dbfe0'>
      <parameter type-id='b2196f7d'/>
      <parameter type-id='9c313c2d'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='cb83b927'>
      <parameter type-id='f139abe2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter is-variadic='yes'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='24217a97'>
      <parameter type-id='4dc69fa2'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='634f6b32'>
      <parameter type-id='abfa70f9'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='337ac835'>
      <parameter type-id='5e378dd8'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='a2246914'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='fc817aa1'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='acb4d64e'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='7a01ba0f'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='725c4966'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='90c6de0b'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='76e9a85e'>
      <parameter type-id='5e378dd8'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='7a01ba0f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='d617bb99'>
      <parameter type-id='43123a88'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='efa6bbb3'>
      <parameter type-id='43123a88'/>
      <parameter type-id='1e1faf01'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='ca3c71a3'>
      <parameter type-id='43123a88'/>
      <parameter type-id='f85207b0'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='850d6af6'>
      <parameter type-id='43123a88'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='11a0e831'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='5e32ad06'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='231132ae'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='e3a0c754'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='291cc4ff'>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c5c76c9c'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='fda39aa9'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='116d40a6'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='30f330a7'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='0f4009b1'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='af90f9a8'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='aca75b44'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='5d6479ae'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='3f022fb0'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='645ec93a'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='66d54e7f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='d3343737'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='ff05e66a'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='858a742a'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='5a34b3d3'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='f7df6de2'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='5d02b30b'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='60fc4c46'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='c458647f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='99ff3f6c'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='2e305f89'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='a1c2b327'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='e19525c8'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='498a3547'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='0bdf3450'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='516b821c'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='64e7a1f9'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='1578ab58'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='ffe3aef5'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='5ba33c67'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='9c09bd92'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='44438bc7'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='1bfd62d7'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='9c313c2d'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='71139b28'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='d14e4973'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='ba50e0df'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='64833cbe'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='80a0d3f5'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b7f9d8e6'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c039af2e'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='1dc2a4b6'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='6f090670'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='66d54e7f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='69cb3486'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='8f92235e'/>
      <parameter type-id='e96e9ae4'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='66d54e7f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='108313f7'>
      <parameter type-id='29c2c559'/>
      <parameter type-id='80f4b756'/>
      <return type-id='eaa32e2f'/>
    </function-type>
    <function-type size-in-bits='64' id='93aae9fb'>
      <parameter type-id='73033639'/>
      <parameter type-id='80f4b756'/>
      <return type-id='eaa32e2f'/>
    </function-type>
    <function-type size-in-bits='64' id='346b2332'>
      <parameter type-id='981cac59'/>
      <return type-id='eaa32e2f'/>
    </function-type>
    <function-type size-in-bits='64' id='47c16c12'>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='eaa32e2f'/>
    </function-type>
    <function-type size-in-bits='64' id='ef599c7c'>
      <parameter type-id='2b2fd525'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='b59d7dce'/>
      <return type-id='eaa32e2f'/>
    </function-type>
    <function-type size-in-bits='64' id='1fba0dbc'>
      <parameter type-id='b59d7dce'/>
      <return type-id='eaa32e2f'/>
    </function-type>
    <function-type size-in-bits='64' id='31e52a21'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <return type-id='eaa32e2f'/>
    </function-type>
  </abi-instr>
</abi-corpus>
