<annotations version="5"><dataset><start_time>2020-03-02T23:58:30</start_time></dataset><rater name="a"><stages>
<epoch><epoch_start>0</epoch_start><epoch_end>30</epoch_end><stage>Wake</stage><quality>Good</quality></epoch>
<epoch><epoch_start>30</epoch_start><epoch_end>60</epoch_end><stage>Wake</stage><quality>Good</quality></epoch>
<epoch><epoch_start>60</epoch_start><epoch_end>90</epoch_end><stage>NREM1</stage><quality>Good</quality></epoch>
<epoch><epoch_start>90</epoch_start><epoch_end>120</epoch_end><stage>NREM2</stage><quality>Good</quality></epoch>
<epoch><epoch_start>120</epoch_start><epoch_end>150</epoch_end><stage>NREM2</stage><quality>Good</quality></epoch>
<epoch><epoch_start>150</epoch_start><epoch_end>180</epoch_end><stage>NREM3</stage><quality>Good</quality></epoch>
<epoch><epoch_start>180</epoch_start><epoch_end>210</epoch_end><stage>REM</stage><quality>Good</quality></epoch>
<epoch><epoch_start>210</epoch_start><epoch_end>240</epoch_end><stage>Movement</stage><quality>Good</quality></epoch>
<epoch><epoch_start>240</epoch_start><epoch_end>270</epoch_end><stage>REM</stage><quality>Good</quality></epoch>
<epoch><epoch_start>270</epoch_start><epoch_end>300</epoch_end><stage>Wake</stage><quality>Good</quality></epoch>
</stages></rater>
<rater name="b"><stages><epoch><epoch_start>0</epoch_start><epoch_end>30</epoch_end><stage>REM</stage></epoch></stages></rater></annotations>
