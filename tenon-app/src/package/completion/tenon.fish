function __tenon_offers
    set -l words (commandline -opc)
    set -l begun (commandline -ct)
    tenon --complete $words[2..] "$begun" 2>/dev/null
end
complete -c tenon -a '(__tenon_offers)'
