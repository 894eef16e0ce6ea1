# The bibliography, grouped by where each entry's details were taken from. Estimators cite these keys.
read:
  Cortés 2000: Cortés, E. (2000). Potential rates of increase and rates of increase per generation of three Atlantic pelagic sharks. Our copy lacks its title page, so this title only describes it, and the author and year are inferred from its content.
  Cortés 2015: Cortés, E. (2015). Estimates of maximum population growth rate and steepness for blue sharks in the North and South Atlantic Ocean. ICCAT SCRS/2015/142.
  Cortés & Taylor 2023: Cortés, E. & Taylor, N. (2023). Estimates of vital rates and population dynamics parameters of interest for blue sharks in the North and South Atlantic Ocean. ICCAT working paper.
  Geng & Zhu 2017: Geng, Z. & Zhu, J. (2017). Estimating population growth rate for Indian Ocean blue shark (Prionace glauca) using demographic method. IOTC-2017-WPEB13-21 Rev_1.
  Rice 2021: Rice, J. (2021). Age and sex specific natural mortality of the blue shark (Prionace glauca) in the Indian Ocean. IOTC-2021-WPEB17-16.
abstract read:
  Pardo et al. 2016: "Pardo, S.A., Kindsvater, H.K., Reynolds, J.D. & Dulvy, N.K. (2016). Maximum intrinsic rate of population increase in sharks, rays, and chimaeras: the importance of survival to maturity. Can. J. Fish. Aquat. Sci. 73: 1159–1163."
as cited by Cortés & Taylor 2023:
  Au et al. 2016: "Au, D.W., Smith, S.E. & Show, C. (2016). New abbreviated calculation for measuring intrinsic rebound potential in exploited fish populations – example for sharks. Can. J. Fish. Aquat. Sci. 72: 767–773."
  Brooks et al. 2010: "Brooks, E.N., Powers, J.E. & Cortés, E. (2010). Analytical reference points for age-structured models: application to data-poor fisheries. ICES J. Mar. Sci. 67: 165–175."
  Caswell 2001: Caswell, H. (2001). Matrix population models, 2nd edition. Sinauer, Sunderland, MA.
  Chen & Yuan 2006: "Chen, P. & Yuan, W. (2006). Demographic analysis based on the growth parameter of sharks. Fish. Res. 78: 374–379."
  Dureuil et al. 2021: "Dureuil, M., Aeberhard, W.H., Burnett, K.A., Hueter, R.E., Tyminski, J.P. & Worm, B. (2021). Unified natural mortality estimation for teleosts and elasmobranchs. Mar. Ecol. Prog. Ser. 667: 113–129."
  Eberhardt et al. 1982: "Eberhardt, L.L., Majorowicz, A.K. & Wilcox, J.A. (1982). Apparent rates of increase for two feral horse herds. J. Wildl. Manage. 46: 367–374."
  Fowler 1988: "Fowler, C.W. (1988). Population dynamics as related to rate of increase per generation. Evol. Ecol. 2: 197–204."
  Hoenig 1983: "Hoenig, J.M. (1983). Empirical use of longevity data to estimate mortality rates. Fish. Bull. 82: 898–903."
  Jensen 1996: "Jensen, A.L. (1996). Beverton and Holt life history invariants result from optimal trade-off of reproduction and survival. Can. J. Fish. Aquat. Sci. 53: 820–822."
  Myers et al. 1999: "Myers, R.A., Bowen, K.G. & Barrowman, N.J. (1999). Maximum reproductive rate of fish at low population sizes. Can. J. Fish. Aquat. Sci. 56: 2404–2419."
  Niel & Lebreton 2005: "Niel, C. & Lebreton, J.D. (2005). Using demographic invariants to detect overharvested bird populations from incomplete data. Conserv. Biol. 19: 826–835."
  Pauly 1980: "Pauly, D. (1980). On the interrelationship between natural mortality, growth parameters, and mean environmental temperature in 175 fish stocks. J. Cons. Int. Explor. Mer 39: 175–192."
  Peterson & Wroblewski 1984: "Peterson, I. & Wroblewski, J.S. (1984). Mortality rates of fishes in the pelagic ecosystem. Can. J. Fish. Aquat. Sci. 41: 1117–1120."
  Skalski et al. 2008: "Skalski, J.R., Millspaugh, J.J. & Ryding, K.E. (2008). Effects of asymptotic and maximum age estimates on calculated rates of population change. Ecol. Model. 212: 528–535."
  Then et al. 2015: "Then, A.Y., Hoenig, J.M., Hall, N.G. & Hewitt, D.A. (2015). Evaluating the predictive performance of empirical estimators of natural mortality rate using information on over 200 fish species. ICES J. Mar. Sci. 72: 82–92."
  Winker et al. 2018: "Winker, H., Carvalho, F. & Kapur, M. (2018). JABBA: Just Another Bayesian Biomass Assessment. Fish. Res. 204: 275–288."
as cited by Cortés 2015:
  Chen & Watanabe 1989: "Chen, S. & Watanabe, S. (1989). Age dependence of natural mortality coefficient in fish population dynamics. Nippon Suisan Gakkaishi 55: 205–208."
  Lorenzen 1996: "Lorenzen, K. (1996). The relationship between body weight and natural mortality in juvenile and adult fish: a comparison of natural ecosystems and aquaculture. J. Fish Biol. 49: 627–647."
as cited by Rice 2021:
  Andrade et al. 2019: "Andrade, I., Rosa, D., Muñoz-Lechuga, R. & Coelho, R. (2019). Age and growth of blue shark in the Indian Ocean. Fish. Res. 211: 238–246."
  Cailliet et al. 1992: "Cailliet, G.M., Mollet, H.F., Pittenger, G.G., Bedford, D. & Natanson, L.J. (1992). Growth and demography of the Pacific angel shark (Squatina californica), based upon tag returns off California. Aust. J. Mar. Freshw. Res. 43: 1313–1330."
  Hewitt & Hoenig 2005: "Hewitt, D.A. & Hoenig, J.M. (2005). Comparison of two approaches for estimating natural mortality based on longevity. Fish. Bull. 103: 433–437."
as cited by the R package FSA:
  Alverson & Carney 1975: "Alverson, D.L. & Carney, M.J. (1975). A graphic review of the growth and decay of population cohorts. J. Cons. Int. Explor. Mer 36: 133–143."
  Charnov et al. 2013: "Charnov, E.L., Gislason, H. & Pope, J.G. (2013). Evolutionary assembly rules for fish life histories. Fish Fish. 14: 213–224."
  Gislason et al. 2010: "Gislason, H., Daan, N., Rice, J.C. & Pope, J.G. (2010). Size, growth, temperature and the natural mortality of marine fish. Fish Fish. 11: 149–158."
  Rikhter & Efanov 1976: Rikhter, V.A. & Efanov, V.N. (1976). On one of the approaches to estimation of natural mortality of fish populations. ICNAF Res. Doc. 76/VI/8.
as cited in the documentation of other software:
  Frisk et al. 2001: "Frisk, M.G., Miller, T.J. & Fogarty, M.J. (2001). Estimation and analysis of biological parameters in elasmobranch fishes: a comparative life history study. Can. J. Fish. Aquat. Sci. 58: 969–981."
  Hamel & Cope 2022: "Hamel, O.S. & Cope, J.M. (2022). Development and considerations for application of a longevity-based prior for the natural mortality rate. Fish. Res. 256: 106477."
  Lorenzen et al. 2022: "Lorenzen, K., Camp, E.V. & Garlock, T.M. (2022). Natural mortality and body size in fish populations. Fish. Res. 252: 106327."
  Roff 1984: "Roff, D.A. (1984). The evolution of life history parameters in teleosts. Can. J. Fish. Aquat. Sci. 41: 989–1000."
author and year only; not seen:
  Hisano et al. 2011: Hisano et al. (2011). The formula was checked against the code of CindyTribuzio-NOAA/Alaska_Elasmo_M.
