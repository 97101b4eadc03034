# The calibration of the document's section 1.1.1, on data that its authors never saw. The instances are the four
# hardest by the rule of scripts/hard-instances.js, which was fixed before any trial ran.
#   deslinde run calibration-2023 --out out/calibration-2023 --report
title:
  en: The exponent a, on the districts of 2023
  es: El exponente a, con los distritos de 2023
description:
  en: Does a = 2 still keep every district in range? These are the data of the 2020 census, under the model of 2016.
  es: ¿Sigue a = 2 manteniendo todos los distritos en rango? Son los datos del censo de 2020, con el modelo de 2016.
question: a
instances: [mx:baja-california/2023-local, mx:colima/2023-local, mx:coahuila/2023-local, mx:yucatan/2023]
seed: 1
replicates: 20
grid:
  - algorithm: [sa, abc]
    a: [1, 1.2, 1.5, 1.8, 2]
    compactness_weight: [0.5, 1]
    evaluations: 1e6
